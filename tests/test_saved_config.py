"""The config that a folder of results keeps asks for the same points, shots and stops, whatever the config was."""

import random

import pytest
import yaml
from models import DATA, ROOT

from concatqec.config.load import load_config
from concatqec.config.saved import saved_config
from concatqec.config.unused import run_notices
from concatqec.errors import InputError
from concatqec.model.task import Task

THRESHOLD = 2e-4  # stands in for what a pilot run finds
CIRCUITS, CODES = "resources/circuits", "resources/codes"
MODELS = [
    {},
    {"circuit": f"{CIRCUITS}/tight.stim", "waits": True, "noise": "si1000"},
    {"circuit": f"{CIRCUITS}/surface.stim", "waits": True},
    {"noise": {"crosstalk": {"pairs": [[0, 1]]}, "erased": 0.5, "qubits": {"A/1": 3}}},
    {"noise": {"measure": {"rate": 10_000}}, "decoder": "soft", "direct": {"p": [1e-6]}},
    {"experiment": "I 0\nCX 0 1\n", "confidences": {"from_rates": True}},
    {"scheme": "capacity", "code": f"{CODES}/hamming15.yaml"},
    {"scheme": "capacity", "code": [f"{CODES}/c4.yaml", f"{CODES}/c6.yaml"], "noise": {"idle": {"rate": 2}}},
    {"scheme": "teleport", "code": f"{CODES}/steane.yaml", "rounds": 2},
    {"scheme": "teleport", "code": [f"{CODES}/c4.yaml", f"{CODES}/c6.yaml"], "hand_on_weights": True, "verify": 3},
]
SAMPLING = [
    {},
    {"series": {"levels": []}, "direct": {"levels": [1, 2]}},
    {"direct": {"levels": [1, 2], "p": {1: {"from": 1e-6, "to": 1e-5, "points": 3}}, "failures": None}},
    {"series": {"levels": []}, "direct": {"levels": [1, 2], "shots": {2: 77}, "failures": {1: 5}, "seconds": 0.1}},
]
VARIED = [
    {},
    {"decoder": "hard"},
    {"sweep": {"decoder": ["flags", "knill"]}},
    {"sweep": {"noise.cnot.rate": ["0.5", "0.25"]}},
    {"sweep": {"circuit": [f"{CIRCUITS}/tight.stim", f"{CIRCUITS}/bacon_shor.stim"]}},
    {"sweep": {"scheme": ["cycles", "capacity", "teleport"]}},
    {"compare": {"a": {}, "b": {"scheme": "capacity", "experiment": "exrec", "direct": {"p": [1e-5]}}}},
]


def requests_of(config):
    return [
        (request.task.strong_id, request.shots, request.failures)
        for run in config.compared.values() or [config]
        for request in (*run.series, *(run.direct_around(THRESHOLD) if run.needs_pilot else run.direct))
    ]


def check_saved(config, folder, monkeypatch):
    runs = {"": config, **config.compared}
    for label, run in runs.items():
        (folder / label).mkdir(exist_ok=True)
        for key, name in run.saved_names.items():
            (folder / label / name).write_text(run.saved[key].text)
    saved = saved_config(config, {run.name: THRESHOLD for run in runs.values()})
    (folder / "config.yaml").write_text(yaml.safe_dump(saved, sort_keys=False))
    expected, told = requests_of(config), run_notices(config)
    with monkeypatch.context() as later_release:
        later_release.setattr(Task, "seconds_per_shot", 1e-3)  # the cost model no longer has a say
        again = load_config([folder / "config.yaml"])
        assert not any(run.needs_pilot for run in again.compared.values() or [again])
        assert requests_of(again) == expected
    assert (list(again.compared), again.settings["sweep"]) == (list(config.compared), config.settings["sweep"])
    if not told and not config.compared:  # each compared model also keeps the keys that only the others use
        assert [notice for notice in run_notices(again) if "changes nothing" in notice or "matches no" in notice] == []


def write(path, settings):
    path.write_text(yaml.safe_dump(settings, sort_keys=False))
    return path


@pytest.mark.parametrize("seed", range(len(MODELS) * 2))
def test_any_config(seed, tmp_path, monkeypatch):
    chooser, config = random.Random(seed), None
    while config is None:
        layers = [{"name": "x"}, chooser.choice(SAMPLING), MODELS[seed % len(MODELS)], chooser.choice(VARIED)]
        try:
            config = load_config([write(tmp_path / f"{index}.yaml", layer) for index, layer in enumerate(layers)])
        except InputError:
            assert layers[3], layers  # each model runs alone
    check_saved(config, tmp_path, monkeypatch)


@pytest.mark.parametrize(
    "path",
    [
        *(ROOT / "config" / f"{name}.yaml" for name in ("config", "quick", "studies/line", "studies/yoshida")),
        *(DATA / "cases" / f"saved_sweep_{name}.yaml" for name in ("loses_waits", "refused")),
    ],
    ids=lambda path: path.stem,
)
def test_shipped_configs_and_cases(path, tmp_path, monkeypatch):
    check_saved(load_config([path]), tmp_path, monkeypatch)


def test_no_stop_holds_for_automatic_shots_but_not_in_a_config_that_an_earlier_release_saved(tmp_path):
    direct = {"levels": [1], "p": [1e-3], "shots": "auto", "failures": None}
    old = yaml.safe_load((DATA / "release/0.2/results/old/tower/config.yaml").read_text()) | {"direct": direct}
    stops = [
        [request.failures for request in config.direct]
        for config in (load_config([], {"direct": direct}), load_config([write(tmp_path / "old.yaml", old)]))
    ]
    assert stops == [[None], [10_000]]
