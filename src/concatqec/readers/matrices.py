"""A code in a file of text: its lists of operators, the headings above them, and any prose around them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from concatqec.codes.operators import is_operator
from concatqec.readers.roles import Role, role_of_label, without_number
from concatqec.readers.rows import BIT, blocks_of, cells_of, is_bits
from concatqec.readers.spreadsheet import refuse_error_cells, without_header, without_row_numbers
from concatqec.readers.text import NumberedLine, numbered

_COMMENT = re.compile(r'(?P<quoted>"[^"]*")|(#|//|%).*|\(\*.*\*\)|/\*.*\*/')
_HEADING = re.compile(r"\s*(?P<name>[A-Za-z][\w -]*)(:=|[:=])(?P<rest>.*)")
_NEXT_ASSIGNMENT = re.compile(r"(?<=\])[\s;,]*(?=[A-Za-z]\w*\s*:?=)")
# What programs print around a matrix, and the plain text that each piece stands for.
_SYNTAX = {
    r"0\*Z\(2\)": "0",  # GAP
    r"\* ?(Z\(2\)(\^0)?|One\(GF\(2\)\))|GF\(2\),": "",  # GAP and Sage
    r"Z\(2\)\^0": "1",
    r"\b((np|numpy|stim|galois)\.)?(array|[Mm]atrix|PauliString|GF2?|sparse|Bool|U?Int\d*)(?=[\[(])": "",
    r"\b(dtype|order)=[\w.'\"]+": "",
    r"\\(begin|end)\{\w+\}(\{[c|]+\})?|\\otimes|[&$]": " ",  # LaTeX
    r"\\\\": ";",
    r"(?<=[IXYZ_])\{(\d+)\}": r"\1",
    r"\(([\d.]+[, ][\d., ]+)\)": r"[\1]",  # a tuple
    r"[<⟨](.*)[>⟩]": r"\1",  # a group by its generators
    r"\{": "[",  # Mathematica
    r"\}": "]",
    r"[()\"]|(?<!\])'": "",  # after ], MATLAB's ' transposes, so it stays and is refused
}


class Section(NamedTuple):
    heading: NumberedLine
    lines: list[NumberedLine]


def read_operators(texts: Sequence[str], notes: list[str]) -> dict[str, list[str]] | list[list[str]]:
    """The rows under each key, or else the blocks of rows in a text that names none. `notes` gets what is left out."""
    lines = numbered(texts)
    refuse_error_cells(lines)
    lines = without_header(_without_comments(lines, notes), notes)
    sections, prose = _sections_of([piece for line in lines for piece in _in_plain_text(line)])
    if sections and not role_of_label(sections[0].heading.text):
        prose += [sections[0].heading.number] * bool(sections[0].heading.text)
    if prose:
        first, *others = sorted(set(prose))
        more = f", and so is that on line{'s' * (len(others) > 1)} {', '.join(map(str, others[:20]))}" * bool(others)
        notes.append(f"the text on line {first}, {texts[first - 1].strip()[:60]!r}, is left out{more}")
    if len(sections) == 1 and not role_of_label(sections[0].heading.text):
        return _blocks(sections[0], notes)
    return _by_key(sections, notes)


def is_symplectic(rows: Sequence[str]) -> bool:
    """Whether rows of bits look like a CSS code's with two bits a qubit: each is zero in one of its halves."""
    halves = [(row[: len(row) // 2], row[len(row) // 2 :]) for row in rows]
    return all(len(x) == len(z) and not ("1" in x and "1" in z) for x, z in halves)


def _without_comments(lines: Sequence[NumberedLine], notes: list[str]) -> list[NumberedLine]:
    """Comments such as `# hz` and `# hx` are kept as headings, if they name several lists and stand above all."""
    plain = [line._replace(text=_COMMENT.sub(r"\g<quoted>", line.text)) for line in lines]
    filled = [line for line in plain if cells_of(line.text)]
    comments = [line for line, kept in zip(lines, plain, strict=True) if line.text and not cells_of(kept.text)]
    roles = {line.number: role for line in comments if (role := role_of_label(line.text.strip('#/%:=,;" \t')))}
    rows = ["".join(cells_of(line.text)) for line in filled]
    is_named = any(_HEADING.fullmatch(line.text) for line in filled)
    is_one_matrix = all(map(is_bits, rows)) and is_symplectic(rows)
    if len(set(roles.values())) < 2 or is_named or is_one_matrix or min(roles) > filled[0].number:
        roles = {}
    dropped = {line.number for line in comments if cells_of(line.text)} - set(roles)
    for line in comments:
        is_between = bool(filled) and filled[0].number < line.number < filled[-1].number and not is_named
        if is_between and line.number in dropped and re.search("logical|gauge", line.text, re.IGNORECASE):
            notes.append(f"line {line.number} is a comment, so the operators below it are of one list with those above")
    return [
        line._replace(text=f"{roles[line.number].key}:") if line.number in roles else line
        for line in plain
        if line.number not in dropped
    ]


def _in_plain_text(line: NumberedLine) -> list[NumberedLine]:
    text = line.text
    for pattern, meaning in _SYNTAX.items():
        text = re.sub(pattern, meaning, text)
    labelled = re.fullmatch(r"\s*([A-Za-z][\w -]+?)[\s,;]+([-+01IXYZ][-+*|\dIXYZ_.\s,;]{2,})", text)
    if labelled and role_of_label(labelled[1]) and not role_of_label(text):  # as in `gauge,XXII`
        text = f"{labelled[1]}: {labelled[2]}"
    return [line._replace(text=piece) for piece in _NEXT_ASSIGNMENT.split(text)]


def _sections_of(lines: Sequence[NumberedLine]) -> tuple[list[Section], list[int]]:
    """The sections that have rows or a known heading, and the numbers of the other lines, which are prose."""
    sections, prose, depth = [Section(NumberedLine(1, ""), [])], [], 0
    for line in lines:
        last, text, match = sections[-1], line.text.strip(" \t,;"), _HEADING.fullmatch(line.text)
        if depth > 0 or not (match or role_of_label(text) or _is_prose(text)):
            last.lines.append(line)
        elif match and not _is_remark(match["rest"]):
            name = match["name"].strip()
            if role_of_label(name) or without_number(name) != without_number(last.heading.text):  # not g2 after g1
                sections.append(Section(line._replace(text=name), []))
            sections[-1].lines.append(line._replace(text=match["rest"]))
        else:
            if role_of_label(last.heading.text) and not _has_rows(last) and not role_of_label(text):
                prose.append(line.number)
            else:
                sections.append(Section(line._replace(text=text), []))
            continue
        depth += line.text.count("[") - line.text.count("]")
    prose += [section.heading.number for section in sections if section.heading.text and not _has_rows(section)]
    return [section for section in sections if _has_rows(section) or role_of_label(section.heading.text)], prose


def _has_rows(section: Section) -> bool:
    return any(cells_of(line.text) for line in section.lines)


def _is_prose(text: str) -> bool:
    """Whether a line has words, or a code's [[n, k, d]], and is no operator with a typing error or a remark."""
    cells = cells_of(text)
    bits = sum(bool(BIT.fullmatch(cell.strip("[]"))) for cell in cells)
    if not cells or bits >= max(2, len(cells) / 2):
        return False
    if (len(cells[0]) > 1 and is_operator(cells[0])) or re.search(r"\b[IXYZ]{4,}\b", text):
        return False
    words = [word.lower() for word in re.findall(r"[^\W\d_]{2,}", text)]
    has_word = any(2 * sum(map(word.count, "ixyz")) < len(word) for word in words)
    return has_word or bool(re.match(r"\[\[([2-9]|\d\d+), ?\d+(, ?\d+)?\]\]$", text))


def _is_remark(text: str) -> bool:
    """Whether what follows a colon or = is words or a number, as in `k = 1`, and not operators."""
    text = text.strip(" \t,;")
    return bool(re.match(r"\d\d?$|\d*[2-9]", text)) or (_is_prose(text) and not role_of_label(text))


def _blocks(section: Section, notes: list[str]) -> list[list[str]]:
    return blocks_of(without_row_numbers(section.lines, notes), notes)


def _by_key(sections: Sequence[Section], notes: list[str]) -> dict[str, list[str]]:
    """Operators above the first known heading are the stabilizers, unless a later heading names those."""
    roles = [role_of_label(section.heading.text) for section in sections]
    if roles and not roles[0] and not any(role and role.name == "stabilizers" for role in roles):
        roles[0] = Role("stabilizers")
    found: dict[str, list[str]] = {}
    for section, role in zip(sections, roles, strict=True):
        heading = section.heading
        if role is None:
            where = f"under {heading.text[:60]!r}" if heading.text else "above the first heading"
            raise heading.error(
                f"it is not clear what the operators {where} are",
                "Put each list under a heading such as `stabilizers:`, `hx:`, `hz:`, `gauges:` or `logicals:`, and "
                "put # before any other text",
            )
        other = role_of_label("".join(line.text for line in section.lines).strip(" ;,"))  # as in `hz = hx`
        blocks = [found[other.key]] if other and other.key in found else _blocks(section, notes)
        rows = [row for block in blocks for row in block]
        if role.key in found and len(rows) > 1 and all(map(is_bits, rows)):
            raise heading.error(f"a second matrix of {role.name} starts here, as `{heading.text}`", "Keep one of them")
        found.setdefault(role.key, []).extend(rows)
    return found
