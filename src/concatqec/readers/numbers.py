"""Numbers as people type them, in a config or on the command line."""

import re
from decimal import Decimal

from concatqec.errors import InputError

_NUMBER = re.compile(r"[+-]?(\d+(_\d+)*\.?(\d+(_\d+)*)?|\.\d+)([eE][+-]?\d{1,3})?")
_LARGEST, _SMALLEST = Decimal("1e300"), Decimal("1e-300")


def parse_number(text: str) -> float:
    return float(_exact(text))


def parse_whole_number(text: str) -> int:
    value = _exact(text)
    if value != value.to_integral_value():
        raise InputError(f"{text} is not a whole number", "Give one, such as 3, 1_000_000 or 1e6")
    if re.fullmatch(r"[1-9]\d{0,2}\.000", text.strip()):
        raise InputError(f"{text} could mean {int(value)} or {int(value * 1000)}", "Write it without the point")
    return int(value)


def _exact(text: str) -> Decimal:
    plain = text.strip()
    if re.fullmatch(r"[+-]?[\d.]*\d(, ?\d+)+(\.\d+)?([eE][+-]?\d+)?", plain):
        raise InputError(
            f"{text} has a decimal comma, or commas between thousands or values",
            "Write a decimal point (0.5), thousands as 1_000 or 1e3, and a list as [1, 2]",
        )
    if re.fullmatch(r"\+?\.?inf(inity)?", plain, re.IGNORECASE):
        raise InputError(f"{text} is not a finite number", "Write a large one, such as 1e9")
    if not _NUMBER.fullmatch(plain):
        raise InputError(f"{text!r} is not a number", "Write one such as 5, 0.001 or 1e-4, with no unit")
    value = Decimal(plain.replace("_", ""))
    if value and not _SMALLEST <= abs(value) <= _LARGEST:
        raise InputError(f"{text} is out of range", "Check its exponent")
    return value or Decimal(0)  # never -0.0, which would hash apart from 0.0
