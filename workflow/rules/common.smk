# The config, checked, and what the rules of every stage share.

import json
import math
import re
import sys
from contextlib import contextmanager
from pathlib import Path

from concatqec import studies
from concatqec.config.understood import understood
from concatqec.config.unused import run_notices
from concatqec.errors import InputError
from concatqec.model import protocols
from concatqec.model.inner import sampled_models
from concatqec.model.record import model_key
from concatqec.planning import cluster, folders, launch, preflight
from concatqec.planning.launch import job
from concatqec.planning.plan import SamplingPlan
from concatqec.planning.snakemake_state import SnakemakeState
from concatqec.resources import shipped


@contextmanager
def refusing_bad_input():
    """End with the message alone, and no traceback."""
    try:
        yield
    except InputError as error:
        sys.exit(str(error))
    except OSError as error:
        sys.exit(f"{error.filename}: {error.strerror}.")


def one_of(values):
    """A wildcard constraint that matches just these values, so that no label of a user's can pass for one."""
    return "|".join(re.escape(str(value)) for value in values) or "(?!)"


SNAKEMAKE = SnakemakeState(workflow)
ENVIRONMENT = str(shipped("envs/concatqec.yaml"))
FIRST = 100  # the priority of a job that others wait for. Sampling has at most 2, and what has none fills idle cores.
TARGETS = []  # the inputs of the rule `all`

with refusing_bad_input():
    if SNAKEMAKE.has_prefix:
        raise InputError("concatqec writes under results/, and takes no `prefix`", "Give its config a `name` instead")
    ON_CLUSTER = cluster.prepare(workflow)
    launch.start_fork_server(SNAKEMAKE, on_cluster=ON_CLUSTER)
    SOURCES = launch.Sources.of(SNAKEMAKE, config)
    CONFIG = SOURCES.load()
    RUNS = {run.name: run for run in CONFIG.runs}  # what is sampled, by folder under results/
    FOLDERS = launch.folders_of(CONFIG)  # those, and the folder that compares them
    MODELS = {model_key(model): model for each in FOLDERS.values() for model in sampled_models(each.model)}
    WORK = folders.work_folder(CONFIG.name, MODELS.values())
    PLAN = SamplingPlan(RUNS, WORK, on_cluster=ON_CLUSTER)
    if SNAKEMAKE.is_main_process:
        taken = list(preflight.take_counts(CONFIG, SOURCES.files))
        launch.tell([*understood(CONFIG), *run_notices(CONFIG), *taken, *preflight.check(PLAN)], SNAKEMAKE)
    launch.choose_python(SNAKEMAKE)


wildcard_constraints:
    name=one_of([CONFIG.name]),
    run=one_of(RUNS),
    folder=one_of(FOLDERS),
    model=one_of(MODELS),


def reported(path, label, caption):
    """An output that Snakemake's report shows. A caption is a file of workflow/report/, or STUDY/FILE for a study's."""
    folder = Path(studies.__file__).parent if Path(caption).parent.name else shipped("workflow/report")
    category = {".png": "Figures", ".csv": "Tables", ".md": "Tables"}.get(Path(path).suffix, "Provenance")
    labels = {"run": Path(path).parts[1], "shows": label}
    return report(path, caption=str(folder / f"{caption}.rst"), category=category, labels=labels)


def memory(megabytes):
    """A rule's mem_mb, from a number or a function of the wildcards. A retry asks for more."""
    snakemake_itself = 400  # on a cluster, it runs inside each job
    return lambda wildcards, attempt: attempt * (snakemake_itself + math.ceil(value_of(megabytes, wildcards)))


def minutes(seconds):
    """A rule's runtime, from its estimated seconds: threefold, with time to start. A retry doubles it."""
    return lambda wildcards, attempt: 2 ** (attempt - 1) * (5 + math.ceil(3 * value_of(seconds, wildcards) / 60))


def value_of(value, wildcards):
    return value(wildcards) if callable(value) else value


def config_of(wildcards):
    """The config of a rule's {run} or {folder}, or else the whole run's."""
    return FOLDERS[wildcards.get("run") or wildcards.get("folder") or CONFIG.name]


def setting(section, without=None):
    """A parameter: one section of the config as JSON. A rule runs again when it changes, but for the key `without`."""

    def as_json(wildcards):
        values = {key: value for key, value in config_of(wildcards).settings[section].items() if key != without}
        return json.dumps(json.loads(json.dumps(values)), sort_keys=True)  # a level and `default` sort only as text

    return as_json


def model_file(wildcards):
    """An input: the config's model, from which a job's `Model` argument is read."""
    return folders.model_path(WORK, model_key(config_of(wildcards).model))


def compiled_kernels(wildcards):
    """An input for a job that decodes, so that several such jobs do not all compile."""
    return folders.kernel_path(WORK, model_key(config_of(wildcards).model))


def config_sources(wildcards, threads):
    """A parameter that reruns nothing, since Snakemake does not track those that depend on threads."""
    return SOURCES.to_json()


def work_of(wildcards):
    """What a {job} samples, or what goes into a {table}."""
    if "job" in wildcards.keys():
        return PLAN.job(wildcards.job)
    run = PLAN.run_of(wildcards.table)
    return PLAN.gathering(run, wait_for) if SNAKEMAKE.is_main_process else PLAN.gathering(run)


def draft_of(wildcards):
    """The same without waiting, for resources: their functions must not meet an unfinished checkpoint."""
    return PLAN.draft(PLAN.run_of(wildcards.table))


def gathered_table(wildcards):
    return folders.table_path(WORK, PLAN.tables[wildcards.run])


def work_json(wildcards, threads):
    return work_of(wildcards).to_json()


def wait_for(checkpoint_name, **wildcards):
    getattr(checkpoints, checkpoint_name).get(**wildcards)
