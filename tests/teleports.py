"""Models of Knill's scheme for tests."""

import math

from concatqec.config.load import load_config

C4C6 = ["resources/codes/c4.yaml", "resources/codes/c6.yaml"]
STEANE, HYPERCUBE = "resources/codes/steane.yaml", "resources/codes/hypercube.yaml"
BACON_SHOR = {
    "code": "resources/codes/bacon_shor.yaml",
    "circuit": {state: f"resources/preparations/bacon_shor_{state}.stim" for state in ("zero", "plus")},
}
TOWERS = {"c4c6": C4C6, "steane": STEANE, "hypercube": HYPERCUBE, "paper": None}
FLIP = {"paulis": {"Y": 1}}
KNILLS_NOISE = {"prepare": FLIP, "measure": FLIP, "idle": {"rate": 0}}


def model(**settings):
    """C4/C6 with four CNOTs, unless `settings` say otherwise. Only a `verify` may bring a notice."""
    config = load_config(overrides={"scheme": "teleport", "code": C4C6, "noise": KNILLS_NOISE, "rounds": 4} | settings)
    assert "verify" in settings or config.notices == ()
    return config.model


def sigmas(errors, shots, other_errors, other_shots):
    """How far the first rate is above the second."""
    pooled = (errors + other_errors) / (shots + other_shots)
    return (errors / shots - other_errors / other_shots) / math.sqrt(
        pooled * (1 - pooled) * (1 / shots + 1 / other_shots)
    )


def acceptance(counts, stage):
    accepted = counts.custom[f"accepted_{stage}"]
    return accepted / (accepted + counts.custom[f"rejected_{stage}"])


# Each point takes a job, and level 2 stops at enough failures.
KNILL_CONFIG = f"""
name: knill
scheme: teleport
code: [{", ".join(C4C6)}]
rounds: 2
direct: {{levels: [1, 2], p: [4e-3], shots: 1e4, failures: {{2: 300}}}}
jobs: {{seconds: 0.2, share: false}}
"""
