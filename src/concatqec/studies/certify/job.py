"""The jobs of workflow/rules/certify.smk."""

import sys
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any

from concatqec.estimates.certificate import VERSION, Certificate
from concatqec.estimates.records import csv_text, markdown_section
from concatqec.model.model import Model
from concatqec.model.protocols import Explanations
from concatqec.model.record import model_key
from concatqec.model.task import versions
from concatqec.planning.folders import STORE
from concatqec.store.files import read_record, stored_or_computed, write_record, write_text


def certify_level(model: Model, level: int, seed: int, seconds: int, output: Path) -> None:
    """Prove and search one level of a model."""

    def compute() -> dict[str, Any]:
        from concatqec.estimates.certify import certify  # numba

        return asdict(certify(model, level, seed=seed, seconds=seconds, tell=lambda line: print(line, file=sys.stderr)))

    name = f"{VERSION}.{versions(model, level)}/{model_key(model.plainest())}-{level}-{seed}-{seconds}.json"
    write_record(output, stored_or_computed([STORE / "certificates" / name], compute))


def tabulate(certificates: dict[str, list[str]], output: Path) -> None:
    """Gather the certificates of all of a config's runs into one table."""
    rows = [{"run": run, **read_record(path)} for run, paths in certificates.items() for path in paths]
    write_text(output, csv_text(["run", *(field.name for field in fields(Certificate))], rows))


def draw_witness(model: Model[Explanations], certificate: Path, figure: Path) -> None:
    found = Certificate(**read_record(certificate))
    faults = model.scheme.parse_faults(found.level, (found.witness or "").split())
    model.scheme.draw_witness(figure.with_suffix(""), model, found.level, faults)


def section(*certificates: Path) -> str:
    """Of a run's summary page."""
    headers = {"level": "level", "no failure with fewer than": "proved", "smallest failing set met": "found"}
    rows = [{header: record[key] for header, key in headers.items()} for record in map(read_record, certificates)]
    lead = "A proof gives the first number. The second comes with a witness, which `distance.csv` holds."
    return markdown_section("Fault distance", lead, rows)
