"""`concatqec run`: Snakemake with the shipped workflow, writing under the current folder."""

import argparse
import atexit
import gc
import json
import os
from collections.abc import Sequence
from pathlib import Path

from concatqec.config.load import here_or_shipped
from concatqec.planning import fork_server
from concatqec.planning.launch import CONFIG_FILES
from concatqec.resources import shipped
from concatqec.store.files import make_folder


def run_workflow(words: Sequence[str]) -> None:
    """Snakemake takes over this process, so that signals and the exit status are its own."""
    if not {"-n", "--dry-run", "-h", "--help"} & set(words):
        fork_server.start()  # it takes as long to load as Snakemake does
    gc.set_threshold(200_000)  # as for a job: most collections would only walk the libraries
    atexit.register(gc.freeze)
    import snakemake.cli

    parser = argparse.ArgumentParser(prog="concatqec run", add_help=False, allow_abbrev=False)
    parser.add_argument("--configfile", "--configfiles", nargs="+", action="extend", default=[], type=Path)
    parser.add_argument("--profile", action="append", default=[], type=Path)
    parser.add_argument("--directory", "-d", default=Path(), type=Path)
    ours, rest = parser.parse_known_args(words)
    if not {"-h", "--help", "-v", "--version"} & set(rest):
        make_folder(ours.directory / ".snakemake")  # Snakemake writes there before it reads the workflow
    os.environ[CONFIG_FILES] = json.dumps([str(here_or_shipped(file).absolute()) for file in ours.configfile])
    profiles = [word for profile in ours.profile for word in ("--profile", str(here_or_shipped(profile)))]
    directory = ["--directory", str(ours.directory)] if ours.directory != Path() else []
    snakemake.cli.main([f"--snakefile={shipped('Snakefile')}", *profiles, *directory, *rest])
