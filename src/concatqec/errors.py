"""The one exception that users see, and how an interrupted run ends."""

from collections.abc import Iterator
from contextlib import contextmanager

INTERRUPTED = "Interrupted. Run the same command again: finished work is kept."
KILLED_BY = 128  # plus the signal's number: an exit status, as shells report it


class InputError(ValueError):
    """Bad input, told as: the file, the place in it, the cause and the remedy."""

    def __init__(self, cause: str, remedy: str = "", *, file: str = "", place: str = "") -> None:
        super().__init__(cause)
        self.cause, self.remedy, self.file, self.place = cause, remedy, file, place

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.place) if part)
        text = f"{self.cause}. {self.remedy}." if self.remedy else f"{self.cause}."
        return f"{where}: {text}" if where else text


@contextmanager
def located(*, file: object = "", place: str = "") -> Iterator[None]:
    """Give a file and a place to any InputError raised inside that does not name a file yet."""
    try:
        yield
    except InputError as error:
        if not error.file:
            error.file, error.place = str(file), error.place or place
        raise
