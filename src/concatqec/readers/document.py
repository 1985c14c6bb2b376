"""YAML as ruamel.yaml's tree of nodes, each of which holds its text and the line on which it was written.

YAML's own typing would read `name: 1.10` as 1.1 and `0011` as 11. So nothing is typed here: a schema decides later
what each value is. This file adds what the library lacks: a limit on aliases, and plain messages.
"""

import io
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import stim
from ruamel.yaml import YAML
from ruamel.yaml.composer import MaxDepthExceededError
from ruamel.yaml.error import FileMark, MarkedYAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from concatqec.errors import InputError, located
from concatqec.readers.circuit import circuit_text
from concatqec.readers.text import read_lines

MAX_DEPTH = 16
MAX_VALUES = 100_000  # with aliases expanded

_NULL, _TEXT, _MERGE = (f"tag:yaml.org,2002:{name}" for name in ("null", "str", "merge"))
_TOO_DEEP = f"the values are nested more than {MAX_DEPTH} deep"


def read_document(path: Path) -> Node:
    lines = read_lines(path)
    stream = io.StringIO("\n".join(lines))
    stream.name = str(path)  # the library copies it into every node
    yaml = YAML(typ="safe", pure=True)
    yaml.max_depth, yaml.composer.warn_double_anchors = MAX_DEPTH + 1, False
    with located(file=path):
        try:
            documents = [node for node in yaml.compose_all(stream) if not is_empty(node)]
        except MarkedYAMLError as error:
            raise _explain(error, lines) from None
        first, *others = documents or [node_of(None, str(path))]
        if others:
            raise InputError("a second YAML document starts here", "Remove the `---`", place=_place(others[0]))
        _count_values(first, ())
        _unfold_operators(first, stream.getvalue())
        return first


def node_of(value: Any, source: str, depth: int = 0) -> Node:
    """The tree of plain data, such as Snakemake's `--config` or a Python caller gives."""
    if depth > MAX_DEPTH:
        raise InputError(_TOO_DEEP, "Flatten them", file=source)
    if callable(value):
        raise InputError(
            "a Python function is taken only as the `decoder` of `load_model`. A run stores its counts under a hash "
            "of the decoder's text, and hands that text to its jobs",
            "Save the function in a .py file, and give its path",
            file=source,
        )
    mark = FileMark(source, 0, -1, 0)
    if hasattr(value, "toarray"):  # scipy's sparse matrices
        value = value.toarray()
    if hasattr(value, "__array__") and not isinstance(value, Mapping):
        # Numbers stay numpy's, whose text is the shortest: a float32 of 0.1 is `0.1`, but 0.10000000149 as a float.
        array = np.asarray(value)
        value = list(array) if array.ndim else array[()]
    if isinstance(value, Mapping):
        pairs = [(node_of(name, source), node_of(item, source, depth + 1)) for name, item in value.items()]
        return MappingNode(None, pairs, mark, mark)
    if isinstance(value, list | tuple | range):
        return SequenceNode(None, [node_of(item, source, depth + 1) for item in value], mark, mark)
    if value is None:
        return ScalarNode(_NULL, "", mark, mark)
    return ScalarNode(_TEXT, _text_of(value), mark, mark)


def _text_of(value: Any) -> str:
    if isinstance(value, stim.PauliString):
        # Stim pads a short string with identities, so it is given sparse. Its last qubit keeps its length.
        qubits = sorted({*value.pauli_indices(), len(value) - 1}) if len(value) else []
        return "*".join(f"{'IXYZ'[value[qubit]]}{qubit}" for qubit in qubits)
    return circuit_text(value) if isinstance(value, stim.Circuit) else str(value)


def is_empty(node: Node) -> bool:
    return node.tag == _NULL


def pairs_of(node: Node) -> tuple[list[tuple[Node, Node]], list[tuple[Node, Node]]]:
    """The keys and values that a mapping inherits through `<<`, and its own, which override them."""
    inherited: list[tuple[Node, Node]] = []
    own: list[tuple[Node, Node]] = []
    for key, value in node.value if isinstance(node, MappingNode) else ():
        sources = value.value if isinstance(value, SequenceNode) else [value]
        if key.tag == _MERGE and all(isinstance(source, MappingNode) for source in sources):
            inherited += [pair for source in reversed(sources) for pairs in pairs_of(source) for pair in pairs]
        elif own and is_empty(value) and (number := with_decimal_comma(own[-1][1], key)):
            own[-1] = (own[-1][0], number)
        else:
            own.append((key, value))
    return inherited, own


def plain_data(node: Node) -> Any:
    """Dictionaries, lists, text and None, for a document that has no schema."""
    if isinstance(node, ScalarNode):
        return None if is_empty(node) else node.value.strip()
    if isinstance(node, SequenceNode):
        return [plain_data(item) for item in node.value]
    inherited, own = pairs_of(node)
    names = [str(plain_data(key)) for key, _ in own]
    for index, (key, _) in enumerate(own):
        if names.index(names[index]) < index:
            raise InputError(f"duplicate key `{names[index]}`", "Give it once", place=_place(key))
    return {str(plain_data(key)): plain_data(value) for key, value in inherited + own}


def with_decimal_comma(first: Node, second: Node) -> Node | None:
    """YAML reads `0,5` in brackets as two values. This puts such a number together again, to be refused as one."""
    if not all(isinstance(node, ScalarNode) and node.style is None for node in (first, second)):
        return None
    text = f"{first.value},{second.value}"
    if first.end_mark.index + 1 == second.start_mark.index and re.fullmatch(r"[+-]?\d[\d,]*,\d[\w.+-]*", text):
        return ScalarNode(_TEXT, text, first.start_mark, second.end_mark)
    return None


def _count_values(node: Node, parents: tuple[Node, ...]) -> int:
    """Aliases share nodes, so a short file can stand for a huge tree, or an endless one."""
    if any(node is parent for parent in parents):
        cause = f"*{node.anchor} has no anchor above it, but lies inside its own"
        raise InputError(cause, "Define it first", place=_place(node))
    if len(parents) > MAX_DEPTH:
        raise InputError(_TOO_DEEP, "Flatten them", place=_place(node))
    count = 1
    for entry in () if isinstance(node, ScalarNode) else node.value:
        count += sum(_count_values(child, (*parents, node)) for child in (entry if type(entry) is tuple else [entry]))
        if count > MAX_VALUES:
            raise InputError(f"there are more than {MAX_VALUES:,} values", "Use fewer", place=_place(node))
    return count


def _unfold_operators(node: Node, source: str) -> None:
    """YAML joins the lines of a text that has no `|` before it, which would make one long row of a matrix."""
    if not isinstance(node, ScalarNode):
        for entry in node.value:
            _unfold_operators(entry[1] if type(entry) is tuple else entry, source)
    elif node.style != "|" and node.start_mark.line < node.end_mark.line:
        written = source[node.start_mark.index : node.end_mark.index].lstrip(">+-" * (node.style == ">")).strip("\"'")
        if re.fullmatch(r"[\dIXYZ_.\s|,;*+\[\]-]+", written):
            node.value = written


def _place(node: Node) -> str:
    return f"line {node.start_mark.line + 1}"


def _explain(error: MarkedYAMLError, lines: list[str]) -> InputError:
    mark = error.problem_mark or error.context_mark
    index = min(mark.line, len(lines) - 1) if mark else 0
    place = f"line {index + 1}"
    if isinstance(error, MaxDepthExceededError):
        return InputError(_TOO_DEEP, "Flatten them", place=place)
    if alias := re.search("undefined alias '(.*)'", f"{error.problem}"):
        return InputError(f"*{alias[1]} has no anchor above it", "Define it first", place=place)
    if "\t" in lines[index].partition("#")[0]:
        return InputError("YAML does not allow a tab here", "Replace tabs with spaces", place=place)
    if "escape" in f"{error.problem}":
        return InputError("a backslash in double quotes is an escape", "Use / or single quotes", place=place)
    begun = f" {error.context} from line {error.context_mark.line + 1}" if error.context_mark else ""
    return InputError(
        f"this is not valid YAML: {error.problem}{begun}",
        "Check the indentation, that a space follows each colon, and that brackets and quotes are closed",
        place=place,
    )
