"""How the logical error rate of level 2 grows with p under Knill's scheme, as the table of docs/results/teleport.md.

Each model is sampled at p and at 2p. The slope is log2 of the ratio of the two rates, with its standard error.
"""

import math
import warnings

import concatqec
from concatqec.model.task import Task

MOST_SHOTS = 1 << 22
DECODERS = ("hard", "knill", "flags", "soft", "joint")

STEANE = {"code": "resources/codes/steane.yaml"}
BACON_SHOR = {
    "code": "resources/codes/bacon_shor.yaml",
    "circuit": {state: f"resources/preparations/bacon_shor_{state}.stim" for state in ("zero", "plus")},
}
C4C6 = {"code": ["resources/codes/c4.yaml", "resources/codes/c6.yaml"]}
# A name, its settings, its decoders, the lower p, and the failures at which a point stops. With one logical qubit
# `joint` is `soft`. `verify: 1` shows what the defaults are there to prevent.
CASES = [
    ("C4/C6", C4C6, DECODERS, 2e-4, 400),
    ("C4/C6, half heralded", C4C6 | {"noise": {"erased": 0.5}}, DECODERS[1:], 4e-4, 400),
    ("hypercube", {"code": "resources/codes/hypercube.yaml"}, DECODERS, 1e-4, 400),
    ("Steane, `verify: 1`", STEANE | {"verify": 1}, ("hard", "flags"), 5e-5, 200),
    ("Steane", STEANE, ("hard", "knill"), 4e-4, 200),
    ("Bacon-Shor", BACON_SHOR, ("hard", "knill"), 6e-4, 200),
    ("Bacon-Shor", BACON_SHOR, ("flags", "soft"), 2e-3, 25),
    ("Steane", STEANE, ("flags", "soft"), 1.8e-3, 15),
]


def main() -> None:
    warnings.simplefilter("ignore")
    print("| code | decoder | `verify` | `refresh` | p | failures at p | at 2p | slope |\n" + "|---" * 8 + "|")
    for name, settings, decoders, p, failures in CASES:
        for decoder in decoders:
            model = concatqec.load_model(scheme="teleport", rounds=1, decoder=decoder, **settings)
            samplers = [model.scheme.sampler(Task(model=model, level=2, p=own)) for own in (p, 2 * p)]
            low, high = (sampler.count(0, MOST_SHOTS, failures) for sampler in samplers)
            if not low.errors:
                print(f"| {name} | `{decoder}` | no failures in {low.shots:,} shots at p = {p:g} |")
                continue
            slope = math.log2(high.errors / high.shots * low.shots / low.errors)
            sigma = math.sqrt(1 / low.errors + 1 / high.errors) / math.log(2)
            cells = [
                *(name, f"`{decoder}`", f"{model.scheme.verify:g}" if model.decoder.grades else ""),
                *("gates" if model.scheme.refreshes_gates else "preparations", f"{p:g}"),
                *(f"{counts.errors:,} / {counts.shots:,}" for counts in (low, high)),
                f"{slope:.1f} ± {sigma:.1f}",
            ]
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
