"""Knill's scheme keeps its distance by default, and says so where a setting loses it."""

import pytest
from models import DATA
from teleports import BACON_SHOR, C4C6, HYPERCUBE, STEANE, model

import concatqec
from concatqec.config.load import load_config
from concatqec.model.record import from_record, to_record
from concatqec.model.task import Task
from concatqec.schemes.towers.teleport.definition import Teleportations

HERALDS = {"noise": {"erased": 0.5}}
_GHZ = "CX 0 1 0 2 3 4 3 5 6 7 6 8\n"
SHOR = {
    "code": {
        "stabilizers": [*("I" * q + "ZZ" + "I" * (7 - q) for q in (0, 1, 3, 4, 6, 7)), "XXXXXXIII", "IIIXXXXXX"],
        "logicals": ["XXXIIIIII", "ZIIZIIZII"],
    },
    "circuit": {"plus": f"RX 0 3 6\nR 1 2 4 5 7 8\n{_GHZ}", "zero": f"RX 3 6\nR 0 1 2 4 5 7 8\nCX 3 0 6 0\n{_GHZ}"},
}


def config(**settings):
    return load_config(overrides={"scheme": "teleport", "code": STEANE, "rounds": 1} | settings)


def strong_id(level, **settings):
    return Task(model=config(**settings).model, level=level, p=1e-3).strong_id


@pytest.mark.parametrize(
    ("settings", "verify", "gates"),
    [
        ({"decoder": "hard"}, 1, True),
        ({"decoder": "knill", "verify": 3}, 1, True),
        ({"decoder": "flags"}, 2, False),
        ({"decoder": "soft"}, 1, False),  # three errors of weight 2 match each syndrome, so it reports less than 1
        ({"decoder": "soft", **HERALDS}, 2, False),
        ({"decoder": "soft", **SHOR}, 2, False),  # just one error of weight 2 matches a bit flip
        ({"decoder": "hard", **BACON_SHOR}, 1, True),
        ({"decoder": "flags", **BACON_SHOR}, 2, False),
        ({"decoder": "hard", "code": C4C6}, 1, False),
        ({"decoder": "flags", "code": HYPERCUBE}, 1, False),
        ({"decoder": "flags", "code": C4C6, **HERALDS}, 2, False),
        ({"decoder": "flags", "code": C4C6, "noise": {"idle": {"erasure": 1}}}, 1, False),  # nothing idles
    ],
)
def test_what_auto_stands_for(settings, verify, gates):
    loaded = config(**settings)
    assert (loaded.model.scheme.verify, loaded.model.scheme.refreshes_gates) == (verify, gates)
    assert not any("distance" in notice for notice in loaded.notices)
    assert load_config(overrides=loaded.settings).model == loaded.model == from_record(to_record(loaded.model))


@pytest.mark.parametrize(
    ("settings", "remedy", "mended"),
    [
        ({"decoder": "flags", "verify": 1}, "`verify: 2`", {"verify": 2}),
        ({"decoder": "hard", "verify": 1}, "`refresh: gates`", {"refresh": "gates"}),
        ({"decoder": "knill", "refresh": "preparations"}, "`refresh: gates`", {"refresh": "gates"}),
        ({"code": C4C6, "verify": 0}, "`verify: 1`", {"verify": 1}),
        ({"code": C4C6, "verify": 1, **HERALDS}, "`verify: 2`", {"verify": 2}),
        ({"code": C4C6, "decoder": "knill", **HERALDS}, "`flags`", {"decoder": "flags"}),
        ({"code": C4C6, "refresh": "gates"}, "`refresh: preparations`", {"refresh": "preparations"}),
    ],
)
def test_a_setting_that_loses_the_distance_gets_a_remedy_that_works(settings, remedy, mended):
    (warning,) = [notice for notice in config(**settings).notices if "distance" in notice]
    assert remedy in warning
    assert not any("distance" in notice for notice in config(**settings | mended).notices)


@pytest.mark.parametrize(("decoder", "spelled_out"), [("flags", {"verify": 2}), ("hard", {"refresh": "gates"})])
def test_auto_renames_counts_only_from_level_2_up(decoder, spelled_out):
    assert strong_id(1, decoder=decoder) == strong_id(1, decoder=decoder, verify=1)
    assert strong_id(2, decoder=decoder) == strong_id(2, decoder=decoder, **spelled_out)
    assert strong_id(2, decoder=decoder) != strong_id(2, decoder=decoder, verify=1)


def test_each_layer_of_cnots_is_followed_by_one_teleportation_of_each_live_sub_block():
    scheme = model(code=STEANE, decoder="hard", circuit="resources/preparations/steane_fewer_waits.stim").scheme
    teleported = [len(step.groups) for step in scheme.steps(2, 0) if isinstance(step, Teleportations)]
    assert teleported == [6, 7, 8, 8, 8]  # qubit 6 is first used in the second layer, and qubit 7 in the third


def test_two_faults_no_longer_fail_level_2_of_steanes_tower():
    """At this p the term in p^2 is most of the rate, if it is there."""

    def errors(**settings):
        return concatqec.sample(config(**settings).model, level=2, p=2e-4, shots=60_000).errors

    loose = errors(verify=1)
    assert loose > 50
    assert max(errors(decoder=name) for name in ("hard", "knill", "flags", "soft", "joint")) < loose / 8


def test_refreshed_gates_give_a_slope_of_4():
    chosen = concatqec.load_model(DATA / "cases" / "level_two.yaml")
    low, high = (concatqec.sample(chosen, level=2, p=p, shots=8192).errors for p in (5e-4, 1e-3))
    assert 11 < high / low < 22
    assert concatqec.sample(chosen, level=2, p=1e-4, shots=20_000).errors < 3  # level 1 has about 6


def test_heralds_help():
    heralded, plain = (
        concatqec.load_model(DATA / "cases" / "heralds_hurt.yaml", noise={"erased": share}) for share in (0.5, 0)
    )
    errors = [concatqec.sample(each, level=3, p=1e-3, shots=30_000).errors for each in (heralded, plain)]
    assert errors[0] < errors[1] / 3
