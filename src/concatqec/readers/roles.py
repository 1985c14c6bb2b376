"""The names under which published files list a code's stabilizers, gauge operators and logical operators."""

import re
from typing import NamedTuple

from concatqec.readers.text import folded

NAMES = {
    "stabilizers": (
        *("stabilizers", "stabilisers", "stabilizer", "stabs", "generators", "stabilizer_generators"),
        *("checks", "parity_checks", "check_matrix", "parity_check_matrix", "h", "s"),
    ),
    "gauges": ("gauges", "gauge", "gauge_operators", "gauge_generators", "g"),
    "logicals": ("logicals", "logical", "logical_operators", "l"),
}
# Headings and columns have these too. As keys of a record they could mean something else.
_LABELS = {
    "stabilizers": ("stabiliser", "stab", "generator", "check", "stabilizer_matrix"),
    "gauges": ("gauge_operator", "gauge_generator"),
    "logicals": ("logical_operator", "observable", "observables", "bar"),
}


class Role(NamedTuple):
    name: str  # stabilizers, gauges or logicals
    kind: str = ""  # X or Z, if the operators are all of one type

    @property
    def key(self) -> str:
        return f"{self.name}_{self.kind.lower()}".rstrip("_")


def _spellings(names: dict[str, tuple[str, ...]], *typed_forms: str) -> dict[str, Role]:
    """With x or z before or after it, a name stands for the operators of that type: hx, x_checks, logical_z."""
    plain = {name: Role(role) for role in names for name in names[role]}
    return plain | {
        form.format(name=name, kind=kind.lower()): Role(role.name, kind)
        for name, role in plain.items()
        for form in ("{name}{kind}", "{name}_{kind}", "{kind}_{name}", "{kind}_type_{name}", *typed_forms)
        for kind in "XZ"
    }


_ROLE_OF_KEY = _spellings(NAMES)
_ROLE_OF_LABEL = _spellings({role: NAMES[role] + _LABELS[role] for role in NAMES}, "{kind}{name}")


def role_of_key(key: str) -> Role | None:
    return _ROLE_OF_KEY.get(folded(key))


def role_of_label(label: str) -> Role | None:
    """The role under a heading or in a row of a table, which may be numbered, as `S1` and `logical X 2` are."""
    if re.fullmatch(r"g_?\d+", folded(label)):  # a generator in some books, and a gauge operator in others
        return None
    return _ROLE_OF_LABEL.get(without_number(label))


def without_number(label: str) -> str:
    return folded(label).rstrip("0123456789").rstrip("_")
