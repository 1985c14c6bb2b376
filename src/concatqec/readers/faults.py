"""The reader of fault sets."""

import re
from pathlib import Path

from concatqec.errors import located
from concatqec.model.protocols import FixedLocations
from concatqec.readers.text import STANDARD_INPUT, read_lines

MAX_MEGABYTES = 256


def read_fault_sets(path: str | Path, scheme: FixedLocations, level: int) -> list[tuple[int, ...]]:
    """A set for each line of a file, or of standard input for `-`, that is not blank or a comment."""
    scheme.count(level)
    piped = path == "-"
    sets = []
    for number, line in enumerate(read_lines(None if piped else path, megabytes=MAX_MEGABYTES), start=1):
        if _words(line):
            with located(file=STANDARD_INPUT if piped else path, place=f"line {number}"):
                sets.append(parse_fault_set(line, scheme, level))
    return sets


def parse_fault_set(line: str, scheme: FixedLocations, level: int) -> tuple[int, ...]:
    """A leading verdict is skipped, so a verdict alone is the empty set."""
    words = _words(line)
    return scheme.parse_faults(
        level, words[1:] if words and words[0].lower() in ("pass", "fail", "rejected") else words
    )


def _words(line: str) -> list[str]:
    """The cells of a spreadsheet's row count as words. Beside spaces a semicolon might part two sets, so it stays."""
    text = line.partition("#")[0].strip().replace('"', "")
    return [] if text.startswith("sep=") else re.findall(r"[^\s,]+" if " " in text else r"[^\s,;]+", text)
