"""`concatqec sample`."""

import argparse
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from concatqec.command import options
from concatqec.config.checks import check_rate
from concatqec.config.understood import describe
from concatqec.errors import InputError, located
from concatqec.estimates.inner import describe_inner, inner_error
from concatqec.estimates.intervals import binomial
from concatqec.estimates.widths import p_of
from concatqec.model.counts import Counts
from concatqec.model.inner import InnerModel, OverInner, inner_of
from concatqec.model.task import Task
from concatqec.store.table import counts_csv

MAX_THREADS = 1024
MAX_SKIP = 1 << 61  # shots are numbered in 64 bits


def add_arguments(parser: argparse.ArgumentParser) -> None:
    whole = options.whole_number
    options.add_level_argument(parser)
    point = parser.add_mutually_exclusive_group(required=True)
    point.add_argument("--p", type=options.number, metavar="P", help="the physical error rate")
    point.add_argument("--sigma", type=options.number, metavar="W", help="the width of analog noise, which sets p")
    point.add_argument("--faults", type=whole, metavar="I", help="exactly this many faults in every shot")
    parser.add_argument("--shots", type=whole, required=True, metavar="S", help="how many shots, such as 1e6")
    parser.add_argument(
        "--skip",
        type=whole,
        default=0,
        metavar="N",
        help="leave out the seed's first N shots, to add to an earlier run",
    )
    parser.add_argument("--seed", type=whole, metavar="K", help="in place of the config's seed")
    parser.add_argument("--threads", type=whole, default=1, metavar="T", help="1 by default; no count depends on it")
    parser.add_argument(
        "--accept", type=whole, default=0, metavar="C", help="discard a shot whose top-level confidence is below C"
    )
    options.add_model_arguments(parser)


def run(arguments: argparse.Namespace) -> None:
    if not 1 <= arguments.threads <= MAX_THREADS:
        raise InputError(f"cannot use {arguments.threads} threads", f"Give 1 to {MAX_THREADS}", place="--threads")
    if arguments.skip > MAX_SKIP:
        raise InputError(f"a seed has only {MAX_SKIP:.0e} shots", "Skip fewer, or take another --seed", place="--skip")
    config = options.config_from(arguments)
    with located(place="--sigma"):
        p = arguments.p if arguments.sigma is None else p_of(config.model, arguments.sigma)
    if p is not None and p <= 1:
        check_rate(config, p)
    task = Task(model=config.model, level=arguments.level, p=p, faults=arguments.faults, seed=config.seed)
    if sys.stderr.isatty():
        print(f"concatqec: {describe(task.model, task.level)}.", file=sys.stderr)
    for notice in task.model.scheme.advice(task):
        print(f"concatqec: note: {notice}", file=sys.stderr)

    from concatqec.sampling.sampler import sample  # only now, so that bad input is refused at once

    inner, finished = _sample_inner(task, arguments.threads), Counts()
    try:
        with _progress_bar(arguments.shots) as show:

            def add(piece: Counts) -> None:
                nonlocal finished
                finished += piece
                show(piece)

            manner = {key: getattr(arguments, key) for key in ("threads", "accept", "skip")}
            sample(task, arguments.shots, **manner, progress=add)
    except KeyboardInterrupt:
        if finished.shots:  # the first shots of the run, which are a fair sample
            print(counts_csv([(task, finished)], accept=arguments.accept), end="", flush=True)
        raise
    print(counts_csv([(task, finished)], accept=arguments.accept), end="")
    if isinstance(scheme := task.model.scheme, OverInner) and finished.shots > finished.discards:
        rate = binomial(finished.errors, finished.shots - finished.discards)
        rate = inner_error(scheme, task.level, inner, finished).widen(rate)
        print(f"concatqec: note: {describe_inner(inner)}. With their error, p_L is {rate}.", file=sys.stderr)


def _sample_inner(task: Task, threads: int) -> Counts:
    from concatqec.sampling.inner import sample_inner

    if not isinstance(inner := inner_of(task.model), InnerModel):
        return sample_inner(task)
    with _progress_bar(inner.shots) as show:
        return sample_inner(task, threads=threads, progress=show)


@contextmanager
def _progress_bar(shots: int) -> Iterator[Callable[[Counts], None]]:
    """Gives a function that adds the counts of a piece to a bar, on a terminal and nowhere else."""
    if not sys.stderr.isatty():
        yield lambda counts: None
        return
    from tqdm import tqdm

    with tqdm(total=shots, unit=" shots", unit_scale=True, leave=False) as bar:
        errors = 0

        def show(piece: Counts) -> None:
            nonlocal errors
            errors += piece.errors
            bar.set_postfix_str(f"{errors:,} failures", refresh=False)
            bar.update(piece.shots)

        yield show
