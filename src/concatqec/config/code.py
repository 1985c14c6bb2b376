"""The key `code`."""

from concatqec.config.layers import Stack
from concatqec.readers.code import CodeReading, read_codes

PAPERS_CODE = {
    "stabilizers": ["XXXX", "ZZZZ"],
    "gauges": ["XXII", "IIXX", "ZIZI", "IZIZ"],
    "logicals": ["XIXI", "ZZII"],
}


def read_tower(stack: Stack) -> CodeReading:
    """Read one code or a list of them. Without the key it is the [[4,1,2]] code."""
    given = stack.values["code"]
    with stack.blame("code"):
        return read_codes(PAPERS_CODE if given is None else given, stack.author("code").folders)
