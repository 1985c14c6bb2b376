"""What each release computed, stored and exported still holds. `data/release/README.md` describes the files.

If a seeded count changes on purpose, raise a version, or stored counts would be mixed with new ones.
"""

import json
import runpy
import shutil
import subprocess
import sys

import numpy as np
import pytest
import stim
from models import DATA
from workflows import CONFIG, pieces, run, table

import concatqec
from concatqec.store.models import read_model

RELEASES = DATA / "release"
RECORDER = runpy.run_path(str(RELEASES / "record.py"))
MODELS = {release: RECORDER["models"](release) for release in ("0.1", "0.2")}
COMMAND = [sys.executable, "-m", "concatqec"]
SAVED = sorted(path.parent for path in RELEASES.glob("*/results/old/*/model.json"))


@pytest.mark.parametrize(("release", "name"), [(release, name) for release in MODELS for name in MODELS[release]])
def test_a_seed_keeps_its_counts_and_its_id(release, name, tmp_path):
    model = MODELS[release][name]
    sampled, recorded = (
        RECORDER["sampled"](model, tmp_path),
        json.loads((RELEASES / release / "counts.json").read_text())[name],
    )
    if model.get("corrected"):
        assert all(sampled[point]["strong_id"] != row["strong_id"] for point, row in recorded.items())
    elif model.get("respelled"):  # it shares the id of the plainest spelling of its decoder
        assert all(sampled[point] | {"strong_id": row["strong_id"]} == row for point, row in recorded.items())
    else:
        assert sampled == recorded


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("release", MODELS)
def test_a_program_prints_what_it_did(release, capsys):
    runpy.run_path(str(RELEASES / release / "program.py"))
    assert capsys.readouterr().out == (RELEASES / release / "program.txt").read_text()


@pytest.mark.parametrize("release", MODELS)
def test_the_exported_circuit_is_the_same_and_still_decodes(release, tmp_path):
    path, arguments = RELEASES / release / "exported.stim", RECORDER["EXPORTED"][release]
    old, new = stim.Circuit.from_file(path), stim.Circuit(RECORDER["printed"]("export", *arguments))
    assert new.without_tags() == old.without_tags()
    old.compile_detector_sampler(seed=1).sample_write(500, filepath=tmp_path / "events")
    predict = ("predict", "--in", tmp_path / "events", "--confidence")
    answers = [
        subprocess.check_output([*COMMAND, *predict, *map(str, model)]) for model in (("--circuit", path), arguments)
    ]
    assert answers[0] == answers[1]
    assert len(set(answers[0].splitlines())) > 4


def test_sinter_decodes_the_circuit_of_the_first_release():
    old = stim.Circuit.from_file(RELEASES / "0.1" / "exported.stim")
    model = concatqec.load_model(circuit="resources/circuits/mirror.stim")
    decoder = concatqec.sinter_decoders()["concatqec-flags"].compile_decoder_for_dem(dem=old.detector_error_model())
    events = old.compile_detector_sampler(seed=1).sample(500)
    packed = np.packbits(events, axis=1, bitorder="little")
    flips = decoder.decode_shots_bit_packed(bit_packed_detection_event_data=packed)[:, 0]
    assert flips.any()
    assert (flips == concatqec.predict(model, events, level=1).observables @ [1, 2, 4, 8]).all()


@pytest.mark.parametrize(("release", "config"), [("0.1", "study.yaml"), ("0.2", "results/old/config.yaml")])
def test_the_old_store_is_used_without_sampling_again(release, config, tmp_path):
    old = RELEASES / release
    shutil.copytree(old / "results", tmp_path / "results")
    shutil.copytree(old / "results" / "old", tmp_path, dirs_exist_ok=True)  # the files that a saved config names
    shutil.copy(old / config, tmp_path / CONFIG)
    stored, repeats = pieces(tmp_path), sorted(tmp_path.glob("results/_store/rare/*/*.json"))
    counts, rare = (
        [path.relative_to(old) for path in old.glob(f"results/old/*/{name}.csv")] for name in ("counts", "rare")
    )
    run(tmp_path, "--forceall", *counts, *rare)
    assert (pieces(tmp_path), sorted(tmp_path.glob("results/_store/rare/*/*.json"))) == (stored, repeats)
    assert len(counts) > 1
    for path in counts:
        assert [row[1:] for row in table(tmp_path / path)] == [row[1:] for row in table(old / path)]
    assert rare
    for path in rare:
        assert (tmp_path / path).read_text() == (old / path).read_text()


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("folder", SAVED, ids=lambda folder: folder.name)
def test_a_saved_config_gives_its_model_again(folder):
    assert concatqec.load_model(folder / "config.yaml") == read_model(folder / "model.json")
