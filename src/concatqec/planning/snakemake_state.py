"""All that we read from, or change in, Snakemake's `workflow` object, which is not a public interface.

Only the work-around for the Slurm plugin reaches further. `tests/test_snakemake_state.py` fails if any of this moves.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from concatqec.resources import shipped

_DEFAULT_RATE_LIMIT = (100, 1)  # jobs, seconds


@dataclass(frozen=True)
class SnakemakeState:
    workflow: Any

    @property
    def is_main_process(self) -> bool:
        """False in a job on a cluster, which reads the Snakefile again."""
        return self.workflow.is_main_process

    @property
    def is_dry_run(self) -> bool:
        return self.workflow.output_settings.dryrun

    @property
    def only_touches(self) -> bool:
        return self.workflow.touch

    @property
    def uses_conda(self) -> bool:
        return any(method.name == "CONDA" for method in self.workflow.deployment_settings.deployment_method)

    @property
    def deploys_software(self) -> bool:
        """Whether jobs get an environment of their own, from conda, a container or environment modules."""
        return bool(self.workflow.deployment_settings.deployment_method)

    @property
    def has_prefix(self) -> bool:
        """Whether a workflow that imports this one as a module moves its paths."""
        return str(self.workflow.modifier.modify_path("results/file", "output")) != "results/file"

    @property
    def rule_files(self) -> dict[str, str]:
        """For each rule, the name of the file that defines it, without its suffix."""
        return {rule.name: Path(rule.snakefile).stem for rule in self.workflow.rules}

    def pending_jobs(self) -> list[tuple[str, Any]]:
        """The rule and the wildcards of each job that is to run, as far as the checkpoints let Snakemake see."""
        return [(job.rule.name, job.wildcards) for job in self.workflow.dag.needrun_jobs()]

    def planned_files(self, targets: Iterable[str] | None = None) -> dict[Path, bool]:
        """Whether each output and log is up to date, of this run's jobs, or of those that `targets` would take."""
        dag = self.workflow.dag if targets is None else self._dag_for(set(filter(self.is_output, targets)))
        return {Path(path): not dag.needrun(job) for job in dag.jobs for path in (*job.output, *job.log)}

    def _dag_for(self, files: set[str]) -> Any:
        """A second graph of jobs, which is never run. It must not tell the first which checkpoints have finished."""
        workflow = self.workflow
        dag = type(workflow.dag)(workflow, workflow.rules, files, set(), priorityfiles=set(), priorityrules=set())
        finished = set(workflow.checkpoints.created_output)
        workflow.async_run(dag.init())
        workflow.async_run(dag.update_checkpoint_dependencies())
        workflow.checkpoints.created_output.intersection_update(finished)
        return dag

    @property
    def result_names(self) -> set[str]:
        """What our rules write in a folder of results, such as `counts.csv` and `race/{decoder}.csv`."""
        ours = [rule for rule in self.workflow.rules if shipped("workflow") in Path(rule.snakefile).resolve().parents]
        paths = [re.sub(r"\{(\w+),.*?\}", r"{\1}", str(path)) for rule in ours for path in (*rule.output, *rule.log)]
        return {path.split("/", 2)[2] for path in paths if path.startswith("results/{")}

    def is_output(self, path: str) -> bool:
        """Whether some rule writes this file."""
        return any(output.match(path) for rule in self.workflow.rules for output in rule.output)

    @property
    def command_line_config(self) -> dict[str, Any]:
        """What Snakemake made of `--configfile` and `--config` together."""
        return self.workflow.config_settings.overwrite_config

    @property
    def config_files(self) -> list[str]:
        return [str(path) for path in self.workflow.config_settings.configfiles]

    @property
    def config_words(self) -> dict[str, Any]:
        """The values of `--config`. A single value without quotes is the text that was typed, and not yet a number."""
        settings = self.workflow.config_settings
        typed = {key.strip(): text for key, _, text in (word.partition("=") for word in settings.config_args)}
        return {
            key: value if isinstance(value, dict | list | None) or typed[key].startswith(("'", '"')) else typed[key]
            for key, value in settings.config.items()
        }

    def drop_default_rate_limit(self) -> None:
        """With a limit, each job leaves a timer that has Snakemake weigh all waiting jobs again every second, for ever.

        That takes up to a whole core. No flag turns it off, and our jobs never come near the default limit.
        """
        limiter = self.workflow.scheduler.job_rate_limiter
        if limiter is not None and (limiter.max_jobs, limiter.timespan) == _DEFAULT_RATE_LIMIT:
            self.workflow.scheduler.job_rate_limiter = None
