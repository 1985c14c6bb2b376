"""MkDocs hooks that lay the site out as the repository is, so that a relative link is right in both.

A notebook, and any file or folder that a page links to, becomes a page under its own path.
"""

import json
import logging
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel
from pygments.lexers import find_lexer_class_for_filename

ROOT = Path(__file__).parents[2]
_NOT_TEXT = (".png", ".svg", ".pdf")
_log = logging.getLogger("mkdocs.hooks")  # a warning here fails the build


class _Page(File):
    def is_documentation_page(self) -> bool:
        """MkDocs would go by the suffix."""
        return True


def on_config(config: MkDocsConfig) -> None:
    """Put the pages in place of the patterns in `nav`."""
    for section in config["nav"]:
        for patterns in section.values():
            patterns[:] = dict.fromkeys(_name(page) for pattern in patterns for page in sorted(ROOT.glob(pattern)))


def on_files(files: Files, config: MkDocsConfig) -> None:
    """Add the manual, and all that it links to."""
    manual = {ROOT / name for section in config["nav"] for names in section.values() for name in names}
    manual |= {*ROOT.glob("docs/**/*.md"), *ROOT.glob("docs/*/*.ipynb")}
    waiting = [ROOT / "results/README.md", *sorted(manual)]  # the first only for its links to be checked
    while waiting:
        path = waiting.pop()
        if files.get_file_from_path(_name(path)):
            continue
        if path.suffix in _NOT_TEXT:
            files.append(File.generated(config, _name(path), abs_src_path=str(path)))
            continue
        text = _markdown(path)
        inclusion = InclusionLevel.INCLUDED if path in manual else InclusionLevel.NOT_IN_NAV
        page = _Page.generated(config, _name(path), content=text, inclusion=inclusion)
        if path.suffix != ".md":
            page.dest_uri = f"{_name(path)}.html"
        files.append(page)
        waiting += _linked(path, text)


def on_page_content(html: str, **_: Any) -> str:
    """Mark the cells of tables for style.css, and keep their numbers out of the search."""

    def marked(cell: re.Match[str]) -> str:
        text = re.sub("<.*?>", "", cell[1])
        if re.fullmatch(r"(&lt; )?[\de.,%/+\[\] -]+(and .* clones)?", text):
            return f'<td class="number"><span data-search-exclude>{cell[1]}</span></td>'
        return f'<td class="prose">{cell[1]}</td>' if len(text) > 50 else cell[0]

    return re.sub("<td>(.*?)</td>", marked, html)


def _name(path: Path) -> str:
    return path.relative_to(ROOT).as_posix()


def _linked(page: Path, text: str) -> Iterator[Path]:
    """The files and folders that a page links to. MkDocs reports missing ones, but not those in HTML."""
    prose = re.sub(r"(`+).*?\1", "", text, flags=re.DOTALL)
    for opening, link in re.findall(r'(\]\(|\]: |src="|href=")(?!\w+:)([^\s)"#]+)', prose):
        target = Path(os.path.normpath(page.parent / unquote(link)))
        if target.exists() and ROOT in target.parents:
            yield target
        elif opening.endswith('"'):
            _log.warning(f"{_name(page)} links to {link}, which is not in the repository.")


def _markdown(path: Path) -> str:
    heading = f"---\nsearch: {{exclude: true}}\nhide: [toc]\n---\n# `{_name(path)}`\n\n"
    if path.is_dir():
        return heading + _fenced("\n".join(sorted(each.name for each in path.glob("[!._]*"))))
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".md":
        return _from_github(text)
    if path.suffix == ".ipynb":
        return "\n\n".join(part for cell in json.loads(text)["cells"] for part in _cell(cell))
    lexer = find_lexer_class_for_filename(path.name)
    return heading + _fenced(text, lexer.aliases[0] if lexer else "text")


def _from_github(text: str) -> str:
    """Open the comment that hides mkdocstrings' lines from GitHub, and unescape the bars in a table's code."""
    text = re.sub(r"^<!--\n(:::.*?)^-->", r"\1", text, flags=re.MULTILINE | re.DOTALL)
    return re.sub(r"(?m)^\|.*", lambda row: re.sub("`.*?`", lambda code: code[0].replace(r"\|", "|"), row[0]), text)


def _cell(cell: dict[str, Any]) -> Iterator[str]:
    """A notebook's cell, and then its stored outputs."""
    source = "".join(cell["source"])
    yield _fenced(source, "python") if cell["cell_type"] == "code" else _from_github(source)
    for output in cell.get("outputs", []):
        data = {kind: "".join(lines) for kind, lines in output.get("data", {}).items()}
        if "image/png" in data:
            yield f"![The plot that this code draws](data:image/png;base64,{''.join(data['image/png'].split())})"
        elif table := re.search(r"<table.*?>(.*)</table>", data.get("text/html", ""), re.DOTALL):
            yield f"<table>{table[1]}</table>"  # without pandas' class, it takes the theme's style
        else:
            yield _fenced(data.get("text/plain") or "".join(output["text"]), "{.text .output .no-copy}")


def _fenced(code: str, language: str = "text") -> str:
    return f"````{language}\n{code.rstrip()}\n````"
