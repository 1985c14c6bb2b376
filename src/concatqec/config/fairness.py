"""Compared models should meet the same machine. This tells when idle noise spares some of them."""

from typing import Any

from concatqec.config.config import Config
from concatqec.config.model import effect_of, has_other_effect
from concatqec.config.schema import Key


def idle_notices(config: Config) -> list[str]:
    """A comparison of overheads is told of any live qubit that is spared, and another only of whole models."""
    noisy = {label: run for label, run in config.compared.items() if _has_idle_noise(run)}
    without_waits = {label: run for label, run in noisy.items() if not run.stack.values["waits"]}
    if len(noisy) < 2:
        return []
    if any(run.settings["overhead"]["p"] for run in noisy.values()):
        spared = [label for label, run in without_waits.items() if _matters(run, ("waits",), True)]
        cause = f"Idle noise does not reach every live qubit of {_listed(spared)}"
    else:
        spared = [label for label, run in without_waits.items() if not _matters(run, ("noise", "idle", "rate"), 1e-3)]
        reached = [label for label in noisy if label not in spared]
        if not reached:
            return []
        cause = f"Idle noise reaches {_listed(reached)}, and not {_listed(spared)}"
    return [f"{cause}, so these models do not meet the same machine. Set `waits: true`."] if spared else []


def _listed(labels: list[str]) -> str:
    return ", ".join(f"`{label}`" for label in labels)


def _has_idle_noise(run: Config) -> bool:
    idle = run.model.noise.channel("idle")
    return idle.total + idle.loss > 0 and not run.model.scheme.has_inner  # such a tower has no noise of its own


def _matters(run: Config, key: Key, value: Any) -> bool:
    return has_other_effect(run.stack.with_value(key, value), effect_of(run.model))
