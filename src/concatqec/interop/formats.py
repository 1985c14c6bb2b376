"""Stim's result formats `01`, `b8` and `dets`, read and written a batch at a time."""

import codecs
import re
from collections.abc import Iterable, Iterator
from io import BufferedIOBase, IncrementalNewlineDecoder

import numpy as np

from concatqec.errors import InputError
from concatqec.kernels.jit import hot_kernel, unsigned
from concatqec.model.shots import Shots

FORMATS = ("01", "b8", "dets")
BLOCK_BYTES = 1 << 22  # about a chunk of level 3's shots in the format 01
_BLOCK_BYTES_A_DETECTOR = 1 << 12  # short shots come in smaller blocks, since each also takes memory as an object
MAX_LINE = 1 << 27  # characters

_DETS_LINE = re.compile(r"shot(\s+[DL][0-9]{1,18})*")
_SAME_MODEL = "Use the level and the config with which the circuit was exported"


def shots_of_bits(bits: np.ndarray) -> Shots:
    """Shots from an array with a row for each shot and a column for each detector."""
    return shots_of_bytes(np.packbits(bits, axis=1, bitorder="little"), bits.shape[1])


def shots_of_bytes(packed: np.ndarray, detectors: int) -> Shots:
    """The same, from rows packed as in `b8`."""
    events, starts = np.empty(8 * np.count_nonzero(packed), np.int64), np.zeros(len(packed) + 1, np.int64)
    _list_events(np.ascontiguousarray(packed), detectors, events, starts)
    return Shots(events[: starts[-1]], starts)


@hot_kernel
def _list_events(packed: np.ndarray, detectors: int, events: np.ndarray, starts: np.ndarray) -> None:
    count = 0
    for shot in range(len(packed)):
        for place, byte in enumerate(packed[shot]):
            if byte:
                for bit in range(8):  # to spare a branch, every bit is written, and only a set one is kept
                    events[unsigned(count)] = 8 * place + bit
                    count += (byte >> bit) & (8 * place + bit < detectors)
        starts[shot + 1] = count


def wrong_width(found: int, detectors: int, place: str = "") -> InputError:
    hint = "Leave out the appended observables" if found - detectors in (2, 4) else _SAME_MODEL
    return InputError(f"a shot has {found} bits, but the circuit has {detectors} detectors", hint, place=place)


def check_padding(packed: np.ndarray, detectors: int, earlier_shots: int = 0) -> None:
    """Refuse packed rows that have a bit set after the last detector."""
    width = packed.shape[1]
    if len(spilled := np.flatnonzero(packed[:, -1].astype(int) >> (detectors - 8 * (width - 1)))):
        found = 8 * (width - 1) + int(packed[spilled[0], -1]).bit_length()
        raise InputError(
            f"a shot has at least {found} bits, but the circuit's {detectors} detectors take {width} bytes a shot",
            f"{_SAME_MODEL}, without appended observables, and check that the format is b8",
            place=f"shot {earlier_shots + spilled[0] + 1}",
        )


def read_events(stream: BufferedIOBase, form: str, detectors: int) -> Iterator[Shots]:
    """Batches of detection events, each as soon as it has arrived."""
    size = min(BLOCK_BYTES, _BLOCK_BYTES_A_DETECTOR * max(detectors, 1))
    if form == "b8":
        return _read_b8(stream, detectors, size)
    parse = _parse_01 if form == "01" else _parse_dets
    return (parse(lines, detectors) for lines in _numbered_lines(stream, size) if lines)


def format_bits(bits: np.ndarray, form: str) -> bytes:
    """Booleans [shot, observable], a shot a line or in whole bytes."""
    return np.packbits(bits, axis=1, bitorder="little").tobytes() if form == "b8" else joined(lines_of(bits, form))


def lines_of(bits: np.ndarray, form: str) -> list[str]:
    """The same in a format of text, without the ends of the lines."""
    patterns, numbers = np.unique(bits, axis=0, return_inverse=True)
    if form == "01":
        lines = ["".join("01"[bit] for bit in pattern) for pattern in patterns.tolist()]
    else:
        lines = ["shot" + "".join(f" L{bit}" for bit in np.flatnonzero(pattern)) for pattern in patterns]
    return [lines[number] for number in numbers.tolist()]


def joined(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()


def _read_b8(stream: BufferedIOBase, detectors: int, size: int) -> Iterator[Shots]:
    width = (detectors + 7) // 8
    expected = f"the circuit's {detectors} detectors take {width} bytes a shot"

    def check_length(length: int) -> None:
        if length % width:
            raise InputError(f"the {length} bytes are not a whole number of shots: {expected}", _SAME_MODEL)

    if stream.seekable():
        start = stream.tell()
        check_length(stream.seek(0, 2) - start)
        stream.seek(start)
    done, pending = 0, b""
    while block := stream.read1(size):
        pending += block
        shots = len(pending) // width
        packed = np.frombuffer(pending, np.uint8, shots * width).reshape(shots, width)
        check_padding(packed, detectors, done)
        if shots:
            yield shots_of_bytes(packed, detectors)
        done, pending = done + shots, pending[shots * width :]
    check_length(done * width + len(pending))


def _text(stream: BufferedIOBase, size: int) -> Iterator[str]:
    """Blocks of text. Windows shells redirect in UTF-16, or with a byte-order mark."""
    block = stream.read(2)
    encoding = "utf-16" if block in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig"
    decoder = IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(errors="replace"), translate=True)
    while block:
        yield decoder.decode(block)
        block = stream.read1(size)
    yield decoder.decode(b"", final=True) + "\n"


def _numbered_lines(stream: BufferedIOBase, size: int) -> Iterator[list[tuple[int, str]]]:
    """Batches of whole lines, without blank ones and comments."""
    done, pending = 0, ""
    for text in _text(stream, size):
        *lines, pending = (pending + text).split("\n")
        bare = (line.partition("#")[0].strip() for line in lines)
        yield [(number, line) for number, line in enumerate(bare, done + 1) if line]
        done += len(lines)
        if len(pending) > MAX_LINE:
            raise InputError(
                f"the line is past the limit of {MAX_LINE:,} characters",
                "For binary input, give --in-format b8",
                place=f"line {done + 1}",
            )


def _parse_01(lines: list[tuple[int, str]], detectors: int) -> Shots:
    bits = np.frombuffer("".join(line for _, line in lines).encode(), np.uint8) - np.uint8(ord("0"))
    if bits.max() > 1:
        number, line = next((number, line) for number, line in lines if line.strip("01"))
        raise InputError(
            f"{line.strip('01')[0]!r} is not 0 or 1",
            "Give one shot a line in Stim's 01 format, or choose dets or b8 with --in-format",
            place=f"line {number}",
        )
    for number, line in lines:
        if len(line) != detectors:
            raise wrong_width(len(line), detectors, f"line {number}")
    return shots_of_bits(bits.view(bool).reshape(-1, detectors))


def _parse_dets(lines: list[tuple[int, str]], detectors: int) -> Shots:
    """Stim writes the true observables into this format as well. They are passed over."""
    shots = []
    for number, line in lines:
        if not _DETS_LINE.fullmatch(line):
            raise InputError(
                f"{line[:40]!r} is not a shot in the dets format",
                "Write lines such as `shot D3 D7`, or choose 01 or b8 with --in-format",
                place=f"line {number}",
            )
        events = sorted({int(word[1:]) for word in line.split() if word[0] == "D"})
        if events and events[-1] >= detectors:
            raise InputError(
                f"D{events[-1]} needs at least {events[-1] + 1} detectors, but the circuit has {detectors}",
                _SAME_MODEL,
                place=f"line {number}",
            )
        shots.append(events)
    return Shots.of(shots)
