"""What a run says of its inner code."""

import math
from collections.abc import Iterator
from pathlib import Path

from concatqec.estimates.inner import by_basis, describe_inner
from concatqec.estimates.intervals import scientific
from concatqec.estimates.records import markdown_section
from concatqec.store.models import read_model
from concatqec.store.results import read_inner_counts, read_inner_errors

_LEAD = (
    "The tower's qubits draw from these counts. Their own error leaves each rate open by the factor in the last "
    "column, which every interval includes. More shots of the tower do not shrink it, and more under `inner` do."
)
_ONLY_A_BOUND = "Its rate is only a bound, which more inner shots would lower."


def section(counts: Path) -> str:
    model = read_model(counts.parent / "model.json")
    inner, errors = read_inner_counts(counts.parent, model), read_inner_errors(counts.parent, model)
    rows = [
        {
            "level": level,
            "p": scientific(p),
            "counts": describe_inner(inner[p]),
            "factor": f"{math.exp(min(error.reach, 100)):.3g}" if error.reach else "",
        }
        for (level, p), error in sorted(errors.items())
    ]
    return markdown_section("The inner code", _LEAD, rows)


def closing_lines(folder: Path) -> Iterator[str]:
    """The points, of this run or of those that it compares, whose rate is a bound for want of inner failures."""
    for counts in sorted([*folder.glob("counts.csv"), *folder.glob("*/counts.csv")]):
        for p, inner in read_inner_counts(counts.parent, read_model(counts.parent / "model.json")).items():
            if not any(own.shots[1].any() for own in by_basis(inner).values()):
                yield f"{counts.parent}, p = {scientific(p)}: {describe_inner(inner)}. {_ONLY_A_BOUND}"
