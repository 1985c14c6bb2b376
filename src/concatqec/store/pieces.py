"""A task's counts, kept as pieces. A piece is what became of a range of shots: a fact that never changes."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from concatqec.model.counts import Counts
from concatqec.model.task import CHUNK, Task
from concatqec.store.files import damaged, read_record, write_record
from concatqec.store.models import spellings


@dataclass(frozen=True)
class Piece:
    start: int
    counts: Counts

    @property
    def stop(self) -> int:
        return self.start + self.counts.shots

    @property
    def name(self) -> str:
        return f"{self.start}-{self.stop}.json"


class Pieces:
    """The pieces of one task, a file each. Any number of processes may add to them at once, and they may overlap."""

    def __init__(self, store: Path, task: Task) -> None:
        self._task, self._id = task, task.strong_id
        self._folder = store / "counts" / self._id
        self._all_folders = [store / "counts" / task.id_as_spelled(each) for each in spellings(store, task.model)]
        self._pieces: list[Piece] = []
        self.refresh()

    def refresh(self) -> None:
        """Read and check the files that have appeared."""
        known = {piece.name for piece in self._pieces}
        paths = {path.name: path for folder in self._all_folders for path in folder.glob("[!.]*.json")}
        self._pieces += [self._read(path) for name, path in paths.items() if name not in known]
        self._pieces.sort(key=lambda piece: (piece.start, -piece.stop))

    def add(self, piece: Piece) -> None:
        write_record(self._folder / piece.name, self._record(piece))
        self.refresh()

    def records(self, stop: int) -> list[dict[str, Any]]:
        """The pieces that begin before `stop`, as `restore` takes them."""
        return [self._record(piece) for piece in self._pieces if piece.start < stop]

    def prefix(self, start: int, stop: int, failures: int | None = None) -> Counts:
        """The longest known beginning of the shots start..stop that ends no later than the chunk reaching `failures`.

        A longer piece that reaches `failures` is of no use, since it does not tell in which chunk that happened.
        """
        reached = {start: Counts()}
        for piece in self._pieces:
            before = reached.get(piece.start)
            if before is None or has_reached(before, failures) or piece.stop > stop:
                continue
            after = before + piece.counts
            ends_well = piece.stop % CHUNK == 0 or piece.stop == stop
            if ends_well and (piece.counts.shots <= CHUNK or not has_reached(after, failures)):
                reached.setdefault(piece.stop, after)
        return reached[max(reached)]

    def known_before(self, stop: int) -> Counts:
        """The sum of pieces that end by `stop` and share no shot: a lower bound on the counts up to there."""
        total, position = Counts(), 0
        for piece in self._pieces:
            if position <= piece.start and piece.stop <= stop:
                total, position = total + piece.counts, piece.stop
        return total

    def next_start(self, position: int) -> int | None:
        """Where the first piece after `position` begins."""
        return next((piece.start for piece in self._pieces if piece.start > position), None)

    def around(self, position: int) -> Piece | None:
        """A piece of whole chunks with shots on both sides of `position`."""
        return next((p for p in self._pieces if p.start < position < p.stop and p.stop % CHUNK == 0), None)

    def _record(self, piece: Piece) -> dict[str, Any]:
        counts = piece.counts
        return {
            "task": self._id,
            "point": {**self._task.point, "seed": self._task.seed},
            "start": piece.start,
            "shots": int(counts.shots),
            "errors": int(counts.errors),
            "discards": int(counts.discards),
            "seconds": round(counts.seconds, 6),
            "custom": {key: int(count) for key, count in sorted(counts.custom.items())},
        }

    def _read(self, path: Path) -> Piece:
        record = read_record(path)
        counts = Counts(
            record["shots"], record["errors"], record["discards"], record["seconds"], Counter(record["custom"])
        )
        piece = Piece(record["start"], counts)
        if record["task"] != path.parent.name or piece.name != path.name:
            raise damaged(path, "it holds other counts than its path names, so it was moved or copied")
        return piece


def restore(store: Path, copies: Path) -> int:
    """Add the pieces that a store lacks from a folder of results' file of them. Returns how many those were."""
    paths = {
        store / "counts" / Path(each["task"]).name / f"{each['start']:d}-{each['start'] + each['shots']}.json": each
        for each in read_record(copies)["pieces"]
    }
    missing = [path for path in paths if not path.exists()]
    for path in missing:
        write_record(path, paths[path])
    return len(missing)


def has_reached(counts: Counts, failures: int | None) -> bool:
    return failures is not None and counts.errors >= failures
