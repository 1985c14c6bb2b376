"""Before any job starts: check what is stored, and tell what the rest will cost."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from concatqec.config.config import Config
from concatqec.estimates.records import read_csv
from concatqec.model.record import model_key
from concatqec.model.task import Task
from concatqec.planning.folders import RESULTS, STORE, model_path, table_path
from concatqec.planning.plan import SamplingPlan
from concatqec.store.collect import Span, inner_spans
from concatqec.store.files import check_folder, read_record
from concatqec.store.models import read_stored_model
from concatqec.store.pieces import Pieces, has_reached, restore
from concatqec.store.table import check_table


def take_counts(config: Config, config_files: Iterable[str]) -> Iterator[str]:
    """Fill the store from results that came without it, in the run's folder or beside its config, and tell of them."""
    tops = {RESULTS / config.name, *(Path(file).parent for file in config_files)}
    for folder in sorted(top / label for top in tops for label in ("", *config.compared)):
        if (folder / "pieces.json").is_file():
            if restore(STORE, folder / "pieces.json"):
                yield f"{folder}: its counts are now in {STORE}/, and are not sampled again."
        elif (folder / "counts.csv.sha256").is_file() and (folder / "counts.csv").is_file():
            check_table(folder / "counts.csv")
            if not all((STORE / "counts" / row["strong_id"]).exists() for row in read_csv(folder / "counts.csv")):
                yield (
                    f"{folder}: {STORE}/ lacks its counts, and it has no pieces.json, so they are sampled again. "
                    f"To spare that, copy {STORE}/counts/ from where it was made."
                )


def check(plan: SamplingPlan) -> list[str]:
    """Refuse a damaged file or an impossible plan. Return the estimate of the sampling that is left, and advice."""
    requests: list[Span] = []
    pilots, advice = 0, list[str]()
    for run, config in plan.runs.items():
        check_folder(RESULTS / run)
        check_table(RESULTS / run / "counts.csv")
        if Path(model := model_path(plan.folder, model_key(config.model))).exists():
            read_stored_model(model)
        if Path(table := table_path(plan.folder, plan.tables[run])).exists():
            read_record(table)
        known = plan.draft(run).spans
        requests += known
        pilots += config.needs_pilot and all(span.task.p is None for span in known)
        advice += [f"{run}: {notice}" for notice in _advice(config, known)]
    plan.look_ahead()
    missing = [span for span in map(_missing, [*inner_spans(requests), *requests]) if span.stop > span.start]
    return [_estimate(missing, pilots), *advice] if missing else advice


def _advice(config: Config, known: Sequence[Span]) -> list[str]:
    """For the costliest direct point that is left. Before a pilot run, a typical p stands in for the real ones."""
    direct = [span for span in known if span.task.p is not None]
    tasks = [span.task for span in map(_missing, direct) if span.stop > span.start]
    if config.needs_pilot and not direct:
        p = min(config.model.decoding.p, 1 / max(config.model.peak_rate, 1))
        tasks = [Task(model=config.model, level=max(config.direct_levels), p=p)]
    return config.model.scheme.advice(max(tasks, key=lambda task: task.seconds_per_shot)) if tasks else []


def _missing(request: Span) -> Span:
    """A span as long as what the store lacks of a request."""
    pieces = Pieces(STORE, request.task)
    complete = has_reached(pieces.prefix(0, request.stop, request.failures), request.failures)
    known = request.stop if complete else pieces.known_before(request.stop).shots
    return replace(request, start=known)


def _estimate(missing: list[Span], pilots: int) -> str:
    certain = sum(span.seconds for span in missing if span.failures is None)
    capped = [span.seconds for span in missing if span.failures is not None]
    parts = [f"{_duration(certain)} for {_points(len(missing) - len(capped))}"] if certain else []
    if capped:
        parts.append(f"at most {_duration(sum(capped))} for {_points(len(capped))} with a stop at enough failures")
    if pilots:
        parts.append("then the direct points, which a pilot run will choose")
    return f"Estimated sampling for the whole config: {', and '.join(parts)}."


def _points(number: int) -> str:
    return f"{number} point{'s' * (number != 1)}"


def _duration(seconds: float) -> str:
    unit, size = ("hours", 3600) if seconds >= 3600 else ("minutes", 60) if seconds >= 60 else ("seconds", 1)
    amount = seconds / size
    return f"{amount:,.{0 if amount >= 10 else 1}f} core-{unit}"
