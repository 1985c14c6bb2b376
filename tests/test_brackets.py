"""Python reads `1 << n - 1` as `1 << (n - 1)`, and few readers do. So the source says which is meant."""

import ast

from models import ROOT

BIT_OPERATORS = (ast.LShift, ast.RShift, ast.BitAnd, ast.BitOr, ast.BitXor)


def lines_without_brackets(source):
    """Where a sum or a difference is an operand of a bit operator. A bracket would begin or end the outer one."""
    for outer in ast.walk(ast.parse(source)):
        if isinstance(outer, ast.BinOp) and isinstance(outer.op, BIT_OPERATORS):
            left, right = outer.left, outer.right
            bare_left = (left.lineno, left.col_offset) == (outer.lineno, outer.col_offset)
            bare_right = (right.end_lineno, right.end_col_offset) == (outer.end_lineno, outer.end_col_offset)
            for operand, is_bare in ((left, bare_left), (right, bare_right)):
                if is_bare and isinstance(operand, ast.BinOp) and isinstance(operand.op, ast.Add | ast.Sub):
                    yield operand.lineno


def test_sums_beside_bit_operators_have_brackets():
    assert list(lines_without_brackets("1 << n - 1\n(1 << n) - 1\n1 << (n - 1)\na + b & c\n(a + b) & c")) == [1, 4]
    found = [
        f"{path.relative_to(ROOT)}:{line}"
        for path in sorted((ROOT / "src").rglob("*.py"))
        for line in lines_without_brackets(path.read_text(encoding="utf-8"))
    ]
    assert found == []
