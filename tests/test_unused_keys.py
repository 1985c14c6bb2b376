"""A key that is given is used or named."""

from dataclasses import replace

import pytest
import yaml
from models import DATA, ROOT

import concatqec
from concatqec.config.inheritance import MODEL_KEYS
from concatqec.config.load import load_config
from concatqec.config.schema import config_schema
from concatqec.config.understood import understood
from concatqec.config.unused import model_notices, run_notices
from concatqec.errors import InputError
from concatqec.model.schemes import SCHEMES, scheme_class
from concatqec.model.task import Task
from concatqec.schemes.cycles.engines.choice import sampler_for

CASES = DATA / "cases"
C4C6 = ["resources/codes/c4.yaml", "resources/codes/c6.yaml"]
BASES = {"cycles": {}, "capacity": {"code": "resources/codes/steane.yaml"}, "teleport": {"code": C4C6, "rounds": 1}}
BASES["stim"] = {"rounds": 1}
RATES = {"cycles": 2e-3, "capacity": 0.1, "teleport": 5e-3, "stim": 0.02}  # at which level 2 often fails
DECODER_KEYS = ("confidences", "ties", "correlated", "verify", "refresh", "hand_on_weights")
# A value other than the default for each key of the schema, by its last name.
OTHER_VALUES = {
    **{"experiment": "memory", "rounds": 2, "circuit": "resources/circuits/tight.stim", "data": [3, 2, 1, 0]},
    **{"code": "resources/codes/bacon_shor.yaml", "waits": True, "line": [0, 4, 1, 2, 5, 3], "thinning": False},
    **{"rate": 3, "erasure": 0.5, "paulis": None, "pairs": [[0, 1]], "preset": "biased", "eta": 7, "erased": 0.5},
    **{"from_circuit": False, "locations": None, "qubits": {"B/1": 5}, "from_rates": True, "p": 0.011},
    **dict.fromkeys(["idle", "prepare", "measure", "cnot", "swap", "gate", "crosstalk"], 0),
    **{"ties": ["A", "AG2"], "correlated": "smaller", "verify": 3, "refresh": "gates", "hand_on_weights": True},
}


def leaves(key, schema):
    for name, part in schema["properties"].items():
        yield from leaves((*key, name), part) if "properties" in part else [(*key, name)]


def setting(key):
    value = OTHER_VALUES[key[-1]]
    if key[-1] == "paulis":
        value = {"ZZ" if key[1] in ("cnot", "swap", "crosstalk") else "Y": 1}
    if key[-1] == "locations":
        value = {2: {"rate": 3} if key[0] == "noise" else 0}
    for name in reversed(key):
        value = {name: value}
    return value


KEYS = [key for key in leaves((), config_schema()) if key[0] in MODEL_KEYS and key[0] not in ("scheme", "decoder")]
# No Stim circuit holds these, so their own tests try them.
KEYS = [key for key in KEYS if key[-1] not in ("loss", "analog") and key[0] != "inner"]


def test_every_key_of_the_main_schema_is_tried():
    keys = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_text())["properties"]
    assert set(keys) - set(MODEL_KEYS) == {"name", "seed", "series", "direct", "compare"}


def circuit_of(model):
    """As Stim sees it. And `thinning`, which changes the shots that are drawn and not the circuit."""
    circuit = concatqec.export(model, level=1, p=1e-3).without_tags()
    return circuit.detector_error_model(approximate_disjoint_errors=True), model.thinning


def answers_of(model):
    """The same faults, whatever the decoder's settings, except under `teleport`, whose retries depend on them."""
    task = Task(model=model, level=2, p=RATES[model.scheme.name])
    if model.scheme.name == "cycles":  # the other engines would be compiled for each model
        return [sampler_for(task, engine="general").count(0, 512) for task in (task, replace(task, level=1, p=0.02))]
    return model.scheme.sampler(task).count(0, 512)


def check_keys(base, keys, behaviour):
    usual = behaviour(load_config([], base).model)
    verdicts = {}
    for key in keys:
        try:
            config = load_config([], base | setting(key))
        except InputError:
            continue
        notices = "\n".join(model_notices(config))
        is_named = f"{'.'.join(key)}: this changes nothing" in notices or "has no location on this qubit" in notices
        verdicts[key] = is_named, behaviour(config.model) == usual
    assert len(verdicts) > len(keys) / 2
    assert [key for key, (is_named, is_same) in verdicts.items() if is_named != is_same] == []


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_key_is_named_just_if_it_leaves_the_circuit_as_it_was(scheme):
    check_keys({"scheme": scheme, **BASES[scheme]}, [key for key in KEYS if key[0] not in DECODER_KEYS], circuit_of)


@pytest.mark.parametrize(
    ("scheme", "decoder"),
    [(name, each) for name in SCHEMES if name != "stim" for each in scheme_class(name).decoders]
    + [("stim", "pymatching")],  # no key reaches a decoder of another package
)
def test_a_key_is_named_just_if_it_leaves_the_decoders_answers_as_they_were(scheme, decoder):
    keys = [key for key in KEYS if key[0] in DECODER_KEYS]
    if scheme_class(scheme).priors_follow_p and scheme_class(scheme).decoders[decoder].uses_probabilities:
        keys.remove(("confidences", "p"))  # it serves `predict` and the series, and no direct point
    if (scheme, decoder) == ("cycles", "hard"):  # it hands no weight up, so few of these change a verdict in 512 shots
        keys = [key for key in keys if key[0] != "confidences" or key[1] == "p"]
    check_keys({"scheme": scheme, "decoder": decoder, **BASES[scheme]}, keys, answers_of)


def named(*files, **settings):
    """The key that each notice of a run is about."""
    notices = run_notices(load_config(files, {"name": "x"} | settings))
    return [notice.partition(": ")[0].rpartition(", ")[2] for notice in notices]


@pytest.mark.parametrize(
    ("case", "keys"),
    [
        ("teleport_idle_ignored", ["noise.idle.rate"]),
        ("joint_ignores_confidences", ["confidences.cnot", "confidences.idle", "ties", "correlated"]),
        ("table_entries_match_nothing", ["direct.p.5", "direct.shots.2.0.0003162"]),
    ],
)
def test_cases(case, keys):
    assert named(CASES / f"{case}.yaml") == keys


@pytest.mark.parametrize(
    ("settings", "keys"),
    [
        ({"experiment": "memory", "noise": {"qubits": {"A/1/4": 2, "B/1": 3}}}, ["noise.qubits.B/1"]),
        ({"scheme": "teleport", "code": C4C6, "noise": "sd6"}, ["noise.preset"]),
        ({"scheme": "teleport", "code": "resources/codes/steane.yaml", "decoder": "hard", "verify": 2}, ["verify"]),
        ({"noise": {"idle": {"rate": 0, "paulis": {"Z": 1}}}}, ["noise.idle.paulis"]),
        ({"budget": {"p": 1e-3}, "series": {"levels": [], "shots": 5}}, ["series.shots", "budget.p"]),
        ({"direct": {"shots": 100, "seconds": 9}}, ["direct.seconds"]),
        ({"series": {"max_faults": 3, "failures": {1: {2: 5, 4: 5}}}}, ["series.failures.1.4"]),
        ({"decoder": "hard", "direct": {"shots": {2: {1e-4: 5}}}}, ["direct.shots.2.0.0001"]),  # p is automatic
        ({"rounds": 3, "compare": {"a": {}, "b": {"ties": ["A"], "decoder": "joint"}}}, ["rounds", "ties"]),
        # What is the default anyway, or is used by one of several models, is not named.
        ({"rounds": 3, "compare": {"a": {}, "b": {"experiment": "memory"}}}, []),
        ({"noise": {"idle": {"rate": 1}}, "data": [0, 1, 2, 3], "ties": ["AG1", "AG2", "A"], "verify": 1}, []),
        ({"scheme": "teleport", "code": C4C6, "noise": {"idle": {"rate": 0}}, "circuit": "auto"}, []),
    ],
)
def test_other_keys_that_change_nothing(settings, keys):
    assert named(**settings) == keys


def test_python_warns():
    with pytest.warns(UserWarning, match="load_model, rounds: this changes nothing. It needs the experiment `memory`"):
        concatqec.load_model(rounds=3)


@pytest.mark.parametrize(
    ("cases", "cause"),
    [
        (["sweep_overridden_1", "sweep_overridden_2"], "sweep_overridden_2.yaml sets this key later"),
        (["sweep_rounds_ignored"], "It needs the experiment `memory` or `cnots`"),
        (["sweep_one_pauli_weight"], "weights are relative and no other Pauli has one"),
    ],
)
def test_a_sweep_of_one_model_is_refused(cases, cause):
    with pytest.raises(InputError, match=f"every value gives the same model.*{cause}"):
        load_config([CASES / f"{case}.yaml" for case in cases])


def test_a_sweep_with_two_values_alike_is_told():
    config = load_config([], {"name": "x", "sweep": {"noise.idle.rate": ["1", "1.0", "2"]}})
    assert run_notices(config) == ["The sweep's values 1 and 1.0 give one model."]


@pytest.mark.parametrize("scheme", ["cycles", "capacity"])
def test_erased_reaches_a_qubit_with_a_rate_of_its_own(scheme):
    """Every qubit has its own rate here, so the noise is that of giving the rate by kind."""
    names = [
        f"{block}/{qubit}"
        for block, size in {"cycles": [("A", 6), ("B", 6)]}.get(scheme, [("A", 7)])
        for qubit in range(size)
    ]
    kinds = ["idle", "prepare", "measure", "cnot"] if scheme == "cycles" else ["idle"]
    by_qubit, by_kind = (
        load_config([], {"scheme": scheme, **BASES[scheme], "noise": {"erased": 0.75, **noise}}).model
        for noise in ({"qubits": dict.fromkeys(names, 5)}, {kind: {"rate": 5} for kind in kinds})
    )
    assert circuit_of(by_qubit)[0].approx_equals(circuit_of(by_kind)[0], atol=1e-12)
    tasks = [Task(model=model, level=1, p=0.01) for model in (by_qubit, by_kind)]
    assert (by_qubit.peak_rate, tasks[0].mean_real_faults) == pytest.approx((5, tasks[1].mean_real_faults))
    counts = [concatqec.sample(model, level=1, p=0.01, shots=20_000).errors for model in (by_qubit, by_kind)]
    assert abs(counts[0] - counts[1]) < 4 * sum(counts) ** 0.5


def test_the_case_of_erased_qubits():
    models = (concatqec.load_model(CASES / f"erased_{name}.yaml") for name in ("skips_qubits", "by_kind"))
    by_qubit, by_kind = (concatqec.sample(model, level=1, p=0.03, shots=1e5).errors for model in models)
    assert by_qubit == pytest.approx(by_kind, abs=250)


def test_a_run_says_what_it_understood():
    model, defaults = understood(
        load_config([], {"name": "x", "scheme": "teleport", "code": C4C6, "direct": {"levels": 3}})
    )
    assert (
        model
        == "x: the [[4, 2, 2]] code, [[36, 2, 8]] at level 3; teleported chain of CNOTs of 10 rounds; decoder flags."
    )
    assert all(part in defaults for part in ("rounds 10", "decoder flags", "seed 2026", "automatic p and shots"))
    assert "scheme teleport" not in defaults
    assert "the paper's p and shots" in understood(load_config())[1]
    assert "automatic p and shots" in understood(load_config([], {"noise": {"idle": {"rate": 1.0001}}}))[1]


def test_rates_that_look_like_chances_are_told():
    with pytest.warns(UserWarning, match="No location's `rate` is above 0.006. A rate is a multiple of p"):
        concatqec.load_model(noise={kind: {"rate": 6e-3} for kind in ("idle", "prepare", "measure", "cnot")})
