"""Text as people save it: the one decoder under every reader."""

import codecs
import re
import sys
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from concatqec.errors import InputError, located

MEGABYTE = 1 << 20
STANDARD_INPUT = "standard input"

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16's mark, with which it begins
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What word processors and web pages leave in pasted text.
_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060\x1a", ""),
        **dict.fromkeys("\xa0\u2007\u2009\u202f\u3000\x0b\x0c\x85\u2028\u2029", " "),
        **dict.fromkeys("‘’", "'"),
        **dict.fromkeys("“”", '"'),
        "\u2212": "-",
    }
)
_FENCE = re.compile(r"```\w*")  # around text that was copied from Markdown
_UNREADABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\udc80-\udcff\ufffe\uffff]")


class NumberedLine(NamedTuple):
    number: int
    text: str

    def error(self, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, place=f"line {self.number}")


def numbered(lines: Iterable[str]) -> list[NumberedLine]:
    return [NumberedLine(number, text) for number, text in enumerate(lines, start=1)]


def find_file(name: str, folders: Iterable[Path]) -> Path:
    """The file that a path means, in the first of the folders that has it."""
    for folder in folders:
        for spelling in (name, name.replace("\\", "/")):
            try:
                if (path := folder / Path(spelling).expanduser()).exists():
                    return path
            except (OSError, RuntimeError):  # too long a name, or an unknown user after ~
                continue
    raise InputError(f"there is no file {name}", "Give its path from this config's folder or the current one")


def read_lines(path: str | Path | None, *, megabytes: int = 1) -> list[str]:
    """The lines of a file, or of standard input for None, without their endings or trailing blanks."""
    limit = megabytes * MEGABYTE
    with located(file=STANDARD_INPUT if path is None else path):
        try:
            with sys.stdin.buffer if path is None else Path(path).open("rb") as stream:
                data = stream.read(limit + 1)
        except OSError as error:
            raise InputError(f"the file cannot be read ({error.strerror})", "Check the path") from None
        if len(data) > limit:
            raise InputError(f"the file is past the limit of {megabytes} MB", "Check that it is the right file")
        return ["" if _FENCE.fullmatch(line) else line for line in split_lines(_decode(data))]


def split_lines(text: str) -> list[str]:
    lines = [line.rstrip() for line in re.split("\r*\n|\r", text.translate(_LOOKALIKES))]
    for index, line in enumerate(lines):
        if unreadable := _UNREADABLE.search(line):
            # A code page cannot be told from its bytes, but in a comment it does not matter.
            if "#" not in line[: unreadable.start()]:
                cause = "is a control code" if unreadable[0] < "\xa0" else "is not UTF-8 text"
                raise InputError(
                    f"character {unreadable.start() + 1} {cause}",
                    "Save the file as plain text in UTF-8",
                    place=f"line {index + 1}",
                )
            lines[index] = _UNREADABLE.sub("?", line)
    return lines


def suggest(word: str, known: Iterable[str]) -> str:
    """A remedy for a word that is not one of the known ones."""
    choices = list(known)
    nearest = get_close_matches(word, choices, n=1, cutoff=0.4)
    listed = f"one of {', '.join(choices)}"
    return f"Use `{nearest[0]}`, the nearest, or {listed}" if nearest and len(choices) > 1 else f"Use {listed}"


def folded(word: str) -> str:
    """The one spelling of a key or a name, whatever its case, and with _ for - or a space."""
    return re.sub("[- ]", "_", word.strip().lower())


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and data[:200].count(0) * 4 > len(data[:200]):
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding) if encoding else data.decode("utf-8", "surrogateescape")
    except UnicodeDecodeError:
        raise InputError("the file is not text, or is cut short", "Save it as plain text in UTF-8") from None
