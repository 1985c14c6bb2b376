"""Table 2 of Evans and Stephens, as plain Python: how one cycle of the [[4,1,2]] code is decoded, in one basis.

This form is for reading, and as the tests' standard. A simulation runs a faster one: `engines/sliced/` has this very
table on bits, and `decoders/flags.py` and `engines/vector/rule.py` have the general rule, which gives it for this code.

A *flag* is what an error does to the cycle, and a *weight* w says that it has a chance of order p^w:

    A          flips the syndrome, and leaves the data alone
    AG1, AG2   flips the syndrome, and leaves an error on the first, the second gauge
    G1, G2     leaves an error on that gauge, too late for this cycle's syndrome

>>> table_two(syndrome=1, AG1=2, AG2=0, A=1)
TableRow(correction='G2', C_G1=3, C_G2=1, C_EN=2)
"""

from typing import NamedTuple


class TableRow(NamedTuple):
    correction: str | None  # the gauge to correct
    C_G1: int  # the confidence that no error is left on the first gauge
    C_G2: int  # the same for the second gauge
    C_EN: int  # the confidence that there is no encoded error, which is reported to the level above


def table_two(syndrome: int, AG1: int, AG2: int, A: int) -> TableRow:
    """The row of the lightest flag that explains the syndrome. A tie goes to the earlier row, by our choice."""
    lightest = min(AG1, AG2, A)
    if syndrome == 0:
        return TableRow(correction=None, C_G1=AG1 + A, C_G2=AG2 + A, C_EN=AG1 + AG2)
    if lightest == AG1:
        return TableRow(correction="G1", C_G1=A - AG1, C_G2=AG2 + A, C_EN=AG2 - AG1)
    if lightest == AG2:
        return TableRow(correction="G2", C_G1=AG1 + A, C_G2=A - AG2, C_EN=AG1 - AG2)
    return TableRow(correction=None, C_G1=AG1 - A, C_G2=AG2 - A, C_EN=AG1 + AG2)


def weights_for_next_cycle(row: TableRow, G1: int, G2: int) -> tuple[int, int]:
    """The block's next AG1 and AG2: an error that this cycle left or missed will flip the next syndrome."""
    return min(G1, row.C_G1), min(G2, row.C_G2)
