"""overhead.csv has a row for each model, p and level, and cheapest.csv one for each p, target and model."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from concatqec.config.config import Config
from concatqec.config.model import read_model
from concatqec.errors import InputError
from concatqec.estimates.curves import RARE
from concatqec.estimates.intervals import scientific
from concatqec.estimates.records import csv_text, read_csv
from concatqec.model.counts import Counts
from concatqec.model.footprint import Footprints
from concatqec.model.protocols import Retries
from concatqec.model.scheme import Scheme
from concatqec.planning.folders import RESULTS
from concatqec.planning.launch import Sources
from concatqec.store.files import read_record, write_text
from concatqec.store.results import read_counts
from concatqec.studies.overhead.laws import EXTRAPOLATED, extrapolated
from concatqec.studies.overhead.rates import Rate

COSTS = {"volume": "qubit-ticks", "qubits": "qubits", "data_qubits": "data qubits"}  # the full cost comes first
_FIGURES = ("level", "method", "p_L", "low", "high", "data_qubits", "volume", "ticks", "qubits")
COLUMNS = ("model", *_FIGURES, "p", "distance", "kind", "shots", "failures", "law", "missed_by", "note")
CHEAPEST_COLUMNS = ("target", "model", *_FIGURES, "p", "distance", "note")
_NO_RETRIES = "the cost leaves out retries above level"

Cells = dict[str, Any]


def tabulate(sources: dict[str, Any], measured: dict[str, list[str]], table: Path, cheapest: Path) -> None:
    """`measured` has the files of `rates.measure`, by run."""
    runs = [run for run in Sources(**sources).load().runs if run.name in measured]
    rows = [row for run in runs for row in _rows(run, measured[run.name])]
    targets = sorted({target for run in runs for target in run.settings["overhead"]["targets"]}, reverse=True)
    write_text(table, csv_text(COLUMNS, rows))
    write_text(cheapest, csv_text(CHEAPEST_COLUMNS, cheapest_rows(rows, targets)))


def _rows(run: Config, files: Sequence[str]) -> Iterator[Cells]:
    measured = [Rate.read(cells) for file in files for cells in read_record(file)["rates"]]
    direct = read_counts(RESULTS / run.name).direct
    timed = timed_scheme(run)
    for p in sorted(run.settings["overhead"]["p"], reverse=True):
        counts = {level: by_p[p] for level, by_p in direct.items() if p in by_p}
        for rate in _with_extrapolated(run, [each for each in measured if each.p == p]):
            sampled = max((level for level in counts if level <= rate.level), default=0)
            is_bound = isinstance(timed, Retries) and sampled < rate.level
            notes = [rate.note, f"{_NO_RETRIES} {sampled}" * is_bound]
            yield {
                **{"model": Path(run.name).name, **rate._asdict(), **rate.rate.cells("p_L")},
                **{"kind": "upper bound" if rate.rate.is_bound else "estimate", "note": "; ".join(filter(None, notes))},
                "distance": timed.code_distance(rate.level),
                **_costs(timed, rate.level, counts.get(sampled, Counts())),
            }


def timed_scheme(run: Config) -> Scheme:
    """A model does not keep its circuits' TICKs, but the idles of `waits` show them."""
    try:
        return read_model(run.stack.with_value(("waits",), True)).model.scheme
    except InputError:  # a cycle without TICKs
        return run.model.scheme


def _with_extrapolated(run: Config, measured: Sequence[Rate]) -> list[Rate]:
    """A law goes on until every target is met. It replaces an upper bound only if it says more, and no measurement."""
    section, rates = run.settings["overhead"], {each.level: each for each in measured}
    lowest, laws = min(section["targets"]), extrapolated(run.model, measured, run.seed, section["seconds"])
    while all(each.rate.high >= lowest for each in rates.values()) and (rate := next(laws, None)):
        if (known := rates.get(rate.level)) is None:
            rates[rate.level] = rate
        elif known.rate.is_bound and rate.rate.high < known.rate.high:
            rates[rate.level] = rate._replace(shots=known.shots, failures=known.failures)
    return [rates[level] for level in sorted(rates)]


def _costs(scheme: Scheme, level: int, counts: Counts) -> Cells:
    if not isinstance(scheme, Footprints):
        data_qubits = scheme.data_qubits(level) / scheme.logical_qubits(level) or None  # 0 if they are not known
        return dict.fromkeys(("volume", "ticks", "qubits")) | {"data_qubits": data_qubits}
    footprint = scheme.footprint(level, counts)
    return footprint._asdict() | {"qubits": footprint.qubits}


def cheapest_rows(rows: Sequence[Cells], targets: Sequence[float]) -> Iterator[Cells]:
    """The cheapest level whose `high` is below the target. A model that has none gets only a note."""
    for p in dict.fromkeys(row["p"] for row in rows):
        for target in targets:
            for model, levels in groupby((row for row in rows if row["p"] == p), lambda row: row["model"]):
                own = list(levels)
                lowest = min(own, key=lambda row: row["high"])
                missed = {"note": f"level {lowest['level']} is only shown to be below {scientific(lowest['high'], 2)}"}
                enough = [row for row in own if row["high"] < target]
                best = min(enough, key=lambda row: row["volume"] or row["data_qubits"] or 0, default=missed)
                yield dict.fromkeys(CHEAPEST_COLUMNS) | best | {"p": p, "target": target, "model": model}


def closing_lines(cheapest: Path) -> Iterator[str]:
    """For each target, the cheapest model by each cost that all of those which reach it have."""
    for p, at_p in groupby(read_csv(cheapest), lambda row: row["p"]):
        yield f"Cheapest at p = {_short(p)}, for each logical qubit and gate"
        for target, group in groupby(at_p, lambda row: row["target"]):
            rows = list(group)
            enough, others = [row for row in rows if row["level"]], [row["model"] for row in rows if not row["level"]]
            winners = {
                cost: min(enough, key=lambda row: (float(row[cost]), float(row["volume"] or 0)))
                for cost in COSTS
                if enough and all(row[cost] for row in enough)
            }
            lines = [_winner(row, winners) for row in {id(row): row for row in winners.values()}.values()]
            lines += [f"not shown to reach it: {'; '.join(others)}"] * bool(others)
            yield from (f"  {_short(target) * (not number):8}{line}" for number, line in enumerate(lines))
    yield "  To show more, raise `overhead.seconds`, or add to `direct.levels`."


def _winner(row: Mapping[str, str], winners: Mapping[str, Mapping[str, str]]) -> str:
    costs = ", ".join(f"{_size(float(row[cost]))} {COSTS[cost]}" for cost in winners if winners[cost] is row)
    how = {EXTRAPOLATED: ", extrapolated", RARE: ", by splitting with a warning" * (";" in row["note"])}
    level = f"level {row['level']} (distance {row['distance']}{how.get(row['method'], '')})"
    return f"{row['model']} at {level}: {'at least ' * (_NO_RETRIES in row['note'])}{costs}"


def _size(cost: float) -> str:
    return f"{cost:,.0f}" if cost >= 100 else f"{cost:.3g}"


def _short(number: str) -> str:
    return scientific(float(number)).replace(".00e", "e")
