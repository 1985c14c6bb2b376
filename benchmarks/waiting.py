"""The time to an answer, for this checkout beside a release. Run it on a machine with nothing else to do.

python benchmarks/waiting.py [ROW ...] [--release COMMIT]

Without a row it runs paper, noise and towers. The row `speed` prints each side's own `speed.py levels models`.
It fails if this checkout leaves out a file of the release's, or has fewer shots or, for the paper, wider intervals.
"""

import argparse
import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

CHECKOUT = Path(__file__).resolve().parents[1]
CONFIGS = {
    "paper": None,
    "noise": "noise: {measure: {rate: 3}, cnot: {erasure: 0.5}}",
    "towers": """
name: towers
scheme: teleport
direct: {levels: [1, 2], p: [5e-4, 1e-3], shots: 1e4}
compare:
  c4c6: {code: [resources/codes/c4.yaml, resources/codes/c6.yaml]}
  c4steane: {code: [resources/codes/c4.yaml, resources/codes/steane.yaml]}
  steane: {code: resources/codes/steane.yaml}
""",
}


class Timed(NamedTuple):
    wall: float
    cpu: float  # seconds, of all its processes
    megabytes: float  # of the largest
    results: Path


def environment(tree: Path, cache: Path) -> dict[str, str]:
    """Both sides use this Python's libraries, and keep their bytecode, as an installed package does."""
    inherited = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    return inherited | {"PYTHONPATH": str(tree / "src"), "NUMBA_CACHE_DIR": str(cache)}


def run(tree: Path, config: str | None, folder: Path, cache: Path) -> Timed:
    """In a new folder, so that nothing is stored. Without a config, it is the command of `make paper`."""
    folder.mkdir(parents=True)
    words = ["snakemake", f"--snakefile={tree / 'Snakefile'}"]
    if config:
        (folder / "config.yaml").write_text(config, encoding="utf-8")
        words = ["concatqec", "run", "--configfile=config.yaml"]
    with (folder / "output").open("w") as output:
        began = time.perf_counter()
        command = [sys.executable, "-P", "-m", *words, "--cores=all"]
        process = subprocess.Popen(command, cwd=folder, env=environment(tree, cache), stdout=output, stderr=output)
        _, process.returncode, usage = os.wait4(process.pid, 0)
    if process.returncode:
        sys.exit(f"The run of {tree} failed:\n{(folder / 'output').read_text(encoding='utf-8')}")
    wall = time.perf_counter() - began
    return Timed(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, folder / "results")


def timed(tree: Path, name: str, folder: Path) -> Timed:
    """The paper's run is cold, so it compiles its kernels. The others are warm, from the same run before."""
    if CONFIGS[name]:
        run(tree, CONFIGS[name], folder / "first", folder / "cache")
    return run(tree, CONFIGS[name], folder / "timed", folder / "cache")


def files(results: Path) -> set[Path]:
    found = (path.relative_to(results) for path in results.rglob("*") if path.is_file())
    return {path for path in found if not {"_store", "logs"} & set(path.parts)}


def rows(results: Path, table: str) -> Iterator[tuple[Path, dict[str, str]]]:
    for path in sorted(path for path in files(results) if path.name == table):
        with (results / path).open(encoding="utf-8") as text:
            yield from ((path.parent, row) for row in csv.DictReader(text, skipinitialspace=True))


def shots(results: Path) -> dict[tuple[object, ...], int]:
    """By run and point."""
    points = ((run, json.loads(row["json_metadata"]), int(row["shots"])) for run, row in rows(results, "counts.csv"))
    return {(run, point["level"], point.get("p"), point.get("faults")): number for run, point, number in points}


def widths(results: Path) -> dict[str, float]:
    """Of the interval of each r_i, and of each point of a curve that was sampled."""
    terms = {f"r_{row['faults']} of level {row['level']}": row for _, row in rows(results, "r_i.csv")}
    points = {
        f"level {row['level']} at p = {row['p']}{', rare' * (row['method'] == 'rare')}": row
        for _, row in rows(results, "curves.csv")
        if row["method"] != "series"
    }
    return {name: float(row["high"]) - float(row["low"]) for name, row in (terms | points).items() if row["high"]}


def shortfalls(name: str, old: Path, new: Path) -> Iterator[str]:
    """The paper's run may reach its intervals by other estimators, so there the intervals count, and not the shots."""
    yield from (f"{path} is missing" for path in sorted(files(old) - files(new)))
    if name == "paper":
        ours = widths(new)
        for point, width in widths(old).items():
            if ours.get(point, 1) > 1.001 * width:
                yield f"the interval of {point} was {width:.3g} wide, and is {ours.get(point)}"
    else:
        counts = shots(new)
        for point, number in shots(old).items():
            if counts.get(point, 0) < number:
                yield f"{point} had {number} shots, and has {counts.get(point, 0)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("rows", nargs="*", metavar="ROW", default=list(CONFIGS), help=f"of {', '.join(CONFIGS)}, speed")
    parser.add_argument("--release", default="4d4ec31", metavar="COMMIT", help="of this repository's history")
    arguments = parser.parse_args()
    if unknown := set(arguments.rows) - {*CONFIGS, "speed"}:
        parser.error(f"there is no row {unknown.pop()}")

    problems = []
    with tempfile.TemporaryDirectory() as temporary:
        folder, release = Path(temporary), Path(temporary, "tree")
        release.mkdir()
        archive = subprocess.run(["git", "archive", arguments.release], cwd=CHECKOUT, stdout=subprocess.PIPE)
        if archive.returncode:
            sys.exit(f"This needs a clone whose history has {arguments.release}. Try `git fetch --unshallow`.")
        subprocess.run(["tar", "-x"], cwd=release, input=archive.stdout, check=True)
        trees = {"release": release, "checkout": CHECKOUT}

        print(f"| run | wall, {arguments.release} → now | share | core-seconds | share | largest process |")
        print("|---" * 6 + "|", flush=True)
        for name in (name for name in CONFIGS if name in arguments.rows):
            old, new = (timed(tree, name, folder / side / name) for side, tree in trees.items())
            print(
                f"| {name} | {old.wall:.1f} → {new.wall:.1f} s | {new.wall / old.wall:.2f} "
                f"| {old.cpu:.0f} → {new.cpu:.0f} | {new.cpu / old.cpu:.2f} "
                f"| {old.megabytes:.0f} → {new.megabytes:.0f} MB |",
                flush=True,
            )
            problems += [f"{name}: {problem}." for problem in shortfalls(name, old.results, new.results)]
        for side, tree in trees.items() if "speed" in arguments.rows else ():
            print(f"\nspeed.py of the {side}", flush=True)
            command = [sys.executable, "benchmarks/speed.py", "levels", "models"]
            subprocess.run(command, cwd=tree, env=environment(tree, folder / side / "cache"), check=True)
    sys.exit("\n".join(problems) or None)


if __name__ == "__main__":
    main()
