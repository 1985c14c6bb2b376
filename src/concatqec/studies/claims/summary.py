"""The verdicts of `claims.csv`, for a run's summary page and for its last lines."""

import textwrap
from collections.abc import Iterator
from pathlib import Path

from concatqec.estimates.records import markdown_section, read_csv
from concatqec.studies.claims.estimate import CALIBRATED, FAILS, NONE_APPLIES, Claim


def section(table: Path) -> str:
    return markdown_section(
        "The paper's claims",
        "The paper does not say where qubits wait. The standard cycle was chosen because it gives the paper's "
        "threshold, so that agreement is a calibration and not a confirmation.",
        [{"the paper": each.paper, "this run": each.found, "verdict": f"**{each.verdict}**"} for each in _read(table)],
    )


def closing_lines(table: Path) -> Iterator[str]:
    if claims := _read(table):
        yield "The paper's claims"
    for claim in claims:
        yield f"  {claim.paper}: {claim.verdict}"
        if claim.verdict == CALIBRATED:
            yield "    (We chose where qubits wait, which the paper leaves open, to match it.)"
        elif claim.verdict == FAILS:
            yield from textwrap.wrap(f"({claim.found}.)", 110, initial_indent=" " * 4, subsequent_indent=" " * 5)


def _read(table: Path) -> list[Claim]:
    return [Claim(**row) for row in read_csv(table) if row["verdict"] != NONE_APPLIES]
