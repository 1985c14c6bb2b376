"""The section `certify`: the certificates that it asks for, and what it can get wrong."""

from concatqec.config.config import Config
from concatqec.config.layers import Stack
from concatqec.estimates import certificate
from concatqec.model.protocols import FixedLocations, offering
from concatqec.model.record import model_key


def check(config: Config, stack: Stack) -> None:
    with stack.blame("certify", "levels"):
        for level in config.settings["certify"]["levels"]:
            config.model.count(level)
            offering(config.model, FixedLocations, "search among sets of faults").scheme.check_fault_sets(
                config.model, level
            )


def certificate_path(folder: str, model: object, level: object, seed: object, seconds: object) -> str:
    """In a work folder. The name holds all that defines the certificate, so going back to it reruns nothing."""
    return f"{folder}/certificates/{certificate.VERSION}/{model}-{level}-{seed}-{seconds}.json"


def certificate_paths(folder: str, config: Config) -> list[str]:
    """Those of one run, from the lowest level up."""
    section, key = config.settings["certify"], model_key(config.model)
    return [
        certificate_path(folder, key, level, config.seed, section["seconds"]) for level in sorted(section["levels"])
    ]
