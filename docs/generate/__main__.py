"""Rewrite each table and plot of the manual that a comment in its page asks for."""

import argparse
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import yaml

from concatqec.estimates.records import markdown_table
from docs.generate import figures, runs
from docs.generate.tables import TABLES

# A comment with a YAML mapping, and then the table or the image that it stands for.
_BLOCK = re.compile(r"^<!-- (\{.*?\}) -->\n((?:[|<!][^\n]*\n)*)", re.MULTILINE | re.DOTALL)
_DRAWN_FROM = runs.DOCS / "figures" / "drawn_from.yaml"  # for each plot, the hash of the counts that it shows


def pages() -> list[Path]:
    return [runs.DOCS.parent / "README.md", *sorted(runs.DOCS.glob("*/*.md"))]


def with_new_tables(text: str, scratch: Path) -> str:
    def rewritten(block: re.Match[str]) -> str:
        (kind, run), *options = yaml.safe_load(block[1]).items()
        if kind == "figure":
            return block[0]
        return f"<!-- {block[1]} -->\n{markdown_table(TABLES[kind](runs.rebuilt(run, scratch), **dict(options)))}\n"

    return _BLOCK.sub(rewritten, text)


def plots() -> Iterator[tuple[str, Path]]:
    """Each plot's file in docs/figures/, and its run and name, such as paper/failure_rate."""
    for page in pages():
        for comment, image in _BLOCK.findall(page.read_text(encoding="utf-8")):
            if source := yaml.safe_load(comment).get("figure"):
                yield re.findall(r"figures/([\w-]+\.png)", image)[0], Path(source)


def generate(scratch: Path, *, check: bool, redraw: bool) -> Iterator[str]:
    """Yields the files that disagreed with the counts."""
    for page in pages():
        text = page.read_text(encoding="utf-8")
        if (new := with_new_tables(text, scratch)) != text:
            yield page.name
            if not check:
                page.write_text(new, encoding="utf-8")
    drawn_from = yaml.safe_load(_DRAWN_FROM.read_text(encoding="utf-8"))
    wanted = {file: f"{source} {runs.digest_of(source.parts[0])}" for file, source in plots()}
    for file, source in dict(plots()).items():
        if redraw or drawn_from.get(file) != wanted[file]:
            yield file
            if not check:
                drawn = figures.draw(runs.rebuilt(str(source.parent), scratch), source.name)
                shutil.copyfile(drawn, _DRAWN_FROM.with_name(file))
    if not check:
        _DRAWN_FROM.write_text(yaml.safe_dump(wanted), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m docs.generate", description=__doc__)
    parser.add_argument("results", nargs="*", type=Path, help="folders of results, to copy to docs/counts/ first")
    parser.add_argument("--check", action="store_true", help="change nothing, and fail if anything disagrees")
    parser.add_argument("--redraw", action="store_true", help="also draw the plots whose counts have not changed")
    arguments = parser.parse_args()
    for folder in arguments.results:
        runs.keep(folder)
    with tempfile.TemporaryDirectory() as scratch:
        stale = ", ".join(generate(Path(scratch), check=arguments.check, redraw=arguments.redraw))
    if stale and arguments.check:
        sys.exit(f"These disagree with docs/counts/: {stale}. Run `make docs`.")
    print(f"Rewrote {stale}." if stale else "The manual agrees with docs/counts/.")


if __name__ == "__main__":
    main()
