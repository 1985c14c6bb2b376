"""Models from configs, against rates that are read off the config, and each method against the other."""

import math
from itertools import product

import numpy as np
import pytest
import yaml
from models import DATA
from scipy.stats import binom

from concatqec import load_model, replay, sample
from concatqec.schemes.cycles.engines.cost import can_slice

SIGMAS = 4

# N at levels 1 to 3, and level 1's slope, which `slope` works out a fault at a time.
REFERENCE = {
    "tight": ([100, 3280, 105280], 36.2),
    "standard": ([116, 4272, 154176], 45.5333),
    "relaxed": ([132, 5392, 216128], 54.8667),
    "serial": ([164, 8016, 385344], 73.5333),
    "biased": ([116, 4272, 154176], 16.9047619),
}


def reference_model(name):
    return (
        load_model(DATA / "biased.yaml") if name == "biased" else load_model(circuit=f"resources/circuits/{name}.stim")
    )


def level_one_locations(model):
    """(address, kind, number in the cycle, qubits by name), written out from the definition of the rectangle."""
    for letter, (number, location) in product("ABab", enumerate(model.flag_map.cycle)):
        yield f"{letter}{number}", location.gate.kind, number, [f"{letter.upper()}/{q}" for q in location.qubits]
    for qubit in range(4):
        yield f"t{qubit}", "cnot", None, [f"A/{qubit}", f"B/{qubit}"]


def slope(model, noise):
    """p_L / p at level 1 as p → 0, from replaying every single fault, with rates read off the config by hand."""
    rates = {}
    for address, kind, number, qubits in level_one_locations(model):
        given = noise.get(kind, {}) | noise.get("locations", {}).get(number, {})
        rate = max(noise.get("qubits", {}).get(qubit, given.get("rate", 1)) for qubit in qubits)
        every = ["".join(letters) for letters in product("IXYZ", repeat=len(qubits))]
        weights = given.get("paulis", dict.fromkeys(every[1:], 1))
        rates |= {f"{address}:{pauli}": rate * weight / sum(weights.values()) for pauli, weight in weights.items()}
        rates |= {f"{address}:{pauli}!": given.get("erasure", 0) / len(every) for pauli in every}
    verdicts = replay(model, rates, level=1)
    return sum(rate for rate, verdict in zip(rates.values(), verdicts, strict=True) if verdict == "fail")


def rate_and_variance(failures, shots):
    return failures / shots, max(failures, 1) * (1 - failures / shots) / shots**2


def agree(first, second):
    return abs(first[0] - second[0]) < SIGMAS * math.sqrt(first[1] + second[1])


def sampled(model, shots, **point):
    return rate_and_variance(sample(model, shots=shots, **point).errors, shots)


@pytest.mark.parametrize("name", REFERENCE)
def test_the_exact_slope_is_that_of_replaying_every_fault(name):
    model, (sizes, expected_slope) = reference_model(name), REFERENCE[name]
    noise = yaml.safe_load((DATA / "biased.yaml").read_text())["noise"] if name == "biased" else {}
    assert [model.count(level) for level in (1, 2, 3)] == sizes
    assert slope(model, noise) == pytest.approx(expected_slope, abs=5e-5)
    assert model.scheme.exact_rates(model, 1)[1] * sizes[0] * model.peak_rate == pytest.approx(expected_slope, abs=5e-5)
    assert can_slice(model)


MODELS = {
    "bad gate": {"noise": {"cnot": {"paulis": {"XX": 1, "ZI": 2}}, "locations": {2: {"rate": 6}, 24: {"rate": 0}}}},
    "bad qubits": {"noise": {"cnot": {"rate": 2}, "qubits": {"A/2": 6, "B/4": 3, "B/1": 0}}},
    "erasure": {"noise": {"cnot": {"rate": 0.5, "erasure": 2}, "idle": {"erasure": 1}, "qubits": {"A/0": 2}}},
    "weights from rates": {
        "noise": {"idle": {"rate": 0.1}, "measure": {"rate": 4}},
        "confidences": {"from_rates": True},
    },
    "weights by hand": {"confidences": {"measure": 3, "locations": {2: 0}}, "ties": ["A"]},
}


@pytest.mark.parametrize("name", MODELS)
def test_one_fault_is_drawn_at_the_configs_rates(name):
    model = load_model(**MODELS[name])
    exact = slope(model, MODELS[name].get("noise", {})) / (model.count(1) * model.peak_rate)
    assert agree(sampled(model, 400_000, level=1, faults=1), (exact, 0))


@pytest.mark.parametrize("name", MODELS)
def test_the_series_agrees_with_direct_simulation(name):
    model, level, cut = load_model(**MODELS[name]), 2, 20
    drawn = 6 / model.count(level)  # six faults a shot, before thinning
    terms = np.array([sampled(model, 5_000, level=level, faults=faults) for faults in range(1, cut + 1)])
    chances = binom.pmf(np.arange(1, cut + 1), model.count(level), drawn)
    series = chances @ terms[:, 0], chances**2 @ terms[:, 1]
    direct = sampled(model, 60_000, level=level, p=drawn / model.peak_rate)
    assert math.sqrt(series[1] + direct[1]) < 0.1 * direct[0]  # or agreeing would say little
    assert agree(series, direct)
