"""Where a run keeps what it makes, beside its folder of results.

The *store* holds what is dear to compute, and all runs share it. Snakemake deletes a job's outputs before it runs the
job, so no file of the store is a rule's output. Those go to the run's own *work folder*, and a job fills them from the
store where it can.
"""

from collections.abc import Iterable
from pathlib import Path

from concatqec.model.model import Model
from concatqec.model.record import digest
from concatqec.model.task import versions
from concatqec.resources import package_version

RESULTS = Path("results")
STORE = RESULTS / "_store"


def work_folder(name: str, models: Iterable[Model]) -> str:
    """It changes with the version of the package or of any algorithm, and then every result is made again."""
    key = digest([name, package_version(), sorted({versions(model) for model in models})])
    return f"{STORE}/runs/{key[:12]}"


def model_path(folder: str, key: str) -> str:
    return f"{folder}/models/{key}.json"


def kernel_path(folder: str, key: str, kernels: str = "general") -> str:
    """The marker that these kernels of a model are compiled."""
    return f"{folder}/kernels/{key}-{kernels}.done"


def pilot_path(folder: str, key: str, seed: int | str) -> str:
    return f"{folder}/pilots/{key}-{seed}.json"


def table_path(folder: str, key: str) -> str:
    return f"{folder}/tables/{key}.json"
