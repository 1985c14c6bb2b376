"""Seeded damage to a file, for testing that a reader answers with a result or with one message."""

import random
import re

PIECES = [
    *(bytes([byte]) for byte in b" \t\n\r,;:=#%-+*&!|/\\.'\"[]{}()<>?_0129XYZe\0\xff"),
    *(
        word.encode()
        for word in ("NaN", "null", "1e999", "9" * 30, "9" * 5000, "- ", "<<: ", "*a", "&a ", "---\n", "²", "٣", "ſ")
    ),
]


def damaged(data, count, seed=0):
    """Copies in which a few words or lines are lost, repeated, swapped or mistyped, or the end is cut off."""
    chance = random.Random(f"{seed} {len(data)}")
    for _ in range(count):
        parts = re.findall(rb".*\n?" if chance.random() < 0.25 else rb"(?s)\w+|.", data)
        for _ in range(chance.randint(1, 3)):
            at, other, piece = chance.randrange(len(parts)), chance.choice(parts), chance.choice(PIECES)
            parts[at] = chance.choice([b"", other, piece, piece + parts[at], parts[at] * 2])
        yield b"".join(parts[: chance.randrange(len(parts))] if chance.random() < 0.1 else parts)
