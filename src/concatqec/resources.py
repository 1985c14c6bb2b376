"""The files that ship with the package: the Snakefile, workflow/, config/, resources/ and envs/."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def shipped(relative: str | Path = "") -> Path:
    """The absolute path of a shipped file, named as in the repository, whether run from a checkout or a wheel."""
    in_wheel = _PACKAGE / "shipped"
    return (in_wheel if in_wheel.is_dir() else _PACKAGE.parent.parent) / relative


def study_files(pattern: str) -> list[Path]:
    """The files with such a name, in the folders of all studies."""
    return sorted(_PACKAGE.glob(f"studies/*/{pattern}"), key=lambda path: (path.name, path))


def package_version() -> str:
    from importlib import metadata  # slow to import, and sampling jobs do without it

    try:
        return metadata.version("concatqec")
    except metadata.PackageNotFoundError:
        return "(not installed)"
