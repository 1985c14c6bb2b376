"""What the section `race` can get wrong."""

from concatqec.config.config import Config
from concatqec.config.layers import Stack
from concatqec.errors import InputError
from concatqec.interop.export import exporter_of
from concatqec.model.protocols import refuse_analog


def check(config: Config, stack: Stack) -> None:
    if config.settings["race"]["decoders"]:
        from concatqec.studies.race.estimate import check_benchmark  # it loads the exporter

        with stack.blame("race"):
            if exporter_of(config.model).can_reject:
                raise InputError(
                    "an exported circuit holds one attempt, which other decoders cannot accept or reject",
                    "Set our decoders side by side with `compare`",
                )
            refuse_analog(config.model, "be exported for other decoders")
            check_benchmark(config.model, config.settings["race"])
