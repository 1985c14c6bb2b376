"""What a config asks to be sampled, as a user's file meets the shipped one."""

import pytest
from models import ROOT

from concatqec.config.inheritance import ALWAYS_INHERITED
from concatqec.config.load import load_config
from concatqec.config.schema import config_schema, with_defaults

STUDIES = ROOT / "config" / "studies"
QUIET = {"noise": {"idle": {"rate": 0.01}}}


def table(requests):
    return {tuple(request.task.point.values())[:2]: request[1:] for request in requests}


def config_of(**settings):
    return load_config(overrides=settings)


def test_the_papers_run_spends_shots_where_they_matter():
    config = load_config()
    series = table(config.series)
    assert sorted(series) == [(level, faults) for level in (1, 2, 3) for faults in range(1, 30)]
    assert series[3, 4][0] >= 2e8 > series[3, 29][0]
    assert (4, 1e-4) in table(config.direct)
    assert not config.needs_pilot


def test_shots_without_failures_mean_exactly_those_shots():
    config = config_of(series={"shots": 1e3}, direct={"shots": 2e3})
    assert set(table(config.series).values()) == {(1000, None)}
    assert set(table(config.direct).values()) == {(2000, None)}
    assert set(table(config_of(direct={"shots": 2e3, "failures": 7}).direct).values()) == {(2000, 7)}


def test_a_table_changes_only_the_entries_that_it_names():
    paper, config = load_config(), config_of(series={"shots": {3: {5: 99}}}, direct={"shots": {2: 77}})
    assert table(config.series) == table(paper.series) | {(3, 5): (99, None)}
    assert table(config.direct) == {key: (77, None) if key[0] == 2 else old for key, old in table(paper.direct).items()}


def test_forms_of_p():
    def points(p):
        return list(table(config_of(direct={"levels": [3, 4], "p": p}).direct))

    assert points([2e-4, 1e-4]) == [(3, 1e-4), (3, 2e-4), (4, 1e-4), (4, 2e-4)]
    assert points({"from": 1e-5, "to": 1e-3, "points": 3}) == [
        (level, p) for level in (3, 4) for p in (1e-5, 1e-4, 1e-3)
    ]
    assert points({3: 1e-3, 4: {"from": 1e-4, "to": 2e-4, "points": 2}}) == [(3, 1e-3), (4, 1e-4), (4, 2e-4)]
    assert points({"default": 1e-3, 4: []}) == [(3, 1e-3)]


def test_shots_by_point():
    direct = {"levels": 4, "p": [1e-4, 2e-4], "shots": {4: {"1e-4": 9, "default": 5}}, "failures": {4: {2e-4: 3}}}
    assert table(config_of(direct=direct).direct) == {(4, 1e-4): (9, None), (4, 2e-4): (5, 3)}


def test_an_empty_levels_turns_a_method_off():
    config = config_of(series={"levels": []}, direct={"levels": None}, **QUIET)
    assert (config.series, config.direct, config.needs_pilot) == ((), (), False)


def test_a_new_level_needs_no_shots():
    requests = config_of(direct={"levels": [5]}).direct
    assert requests
    assert {request.task.level for request in requests} == {5}
    by_p = [request.shots for request in requests]
    assert by_p == sorted(by_p, reverse=True) and by_p[0] > by_p[-1] >= 64  # more faults make a shot dearer


def test_automatic_shots_follow_the_seconds_that_they_are_given():
    def shots(seconds):
        (request,) = config_of(direct={"levels": 4, "p": 2e-4, "shots": "auto", "seconds": seconds}).direct
        return request.shots

    assert shots(8) == 8 * shots(1)
    assert (shots(1e-9), shots(1e9)) == (64, 2**24)


@pytest.mark.parametrize("change", [QUIET, {"decoder": "soft"}, {"circuit": "resources/circuits/serial.stim"}])
def test_a_changed_model_gets_automatic_p_and_shots(change):
    config = config_of(**change)
    assert config.needs_pilot
    assert config.direct == ()
    direct = config.direct_around(3e-4)
    assert {request.task.level for request in direct} == {1, 2, 3, 4}
    assert min(r.task.p for r in direct) < 1.5e-4 < 6e-4 < max(r.task.p for r in direct)
    assert all(request.shots.bit_count() == 1 and request.failures == 10_000 for request in config.series + direct)


def test_automatic_p_stay_possible():
    assert max(r.task.p for r in config_of(noise={"measure": {"rate": 1000}}).direct_around(5e-4)) <= 1e-3


def test_the_papers_model_spelled_again_is_no_change():
    config = config_of(circuit="resources/circuits/standard.stim", noise={"idle": {"rate": 1}})
    assert config.settings["direct"] == load_config().settings["direct"]
    assert config.run_notices == ()


@pytest.mark.parametrize("change", [QUIET, {"direct": {"shots": 10}}, {"compare": {"a": {}}}])
def test_only_the_papers_run_has_its_extras(change):
    settings, defaults = config_of(**change).settings, with_defaults({}, config_schema())
    extras = set(settings) - {*ALWAYS_INHERITED, "compare"}
    assert {key: settings[key] for key in extras} == {key: defaults[key] for key in extras}
    assert any(load_config().settings[key] != defaults[key] for key in extras)


def test_a_changed_model_without_a_name_is_told():
    assert "has no `name`, so it redraws results/paper/" in config_of(**QUIET).run_notices[0]
    assert config_of(name="quiet", **QUIET).run_notices == ()


def test_compared_configs_inherit_and_later_overrides_win():
    config = load_config([STUDIES / "schedules.yaml"], {"seed": 5, "direct": {"levels": 2, "p": 1e-3, "shots": 9}})
    assert [child.name for child in config.compared.values()] == [f"schedules/{label}" for label in config.compared]
    assert [child.model.count(1) for child in config.compared.values()] == [100, 116, 132, 164]
    for child in config.compared.values():
        assert (child.seed, child.series, table(child.direct)) == (5, (), {(2, 1e-3): (9, None)})


def test_a_compared_file_asks_for_the_counts_of_its_own_run():
    alone = load_config([STUDIES / "erasure.yaml"])
    compared = config_of(name="both", compare=[STUDIES / "biased.yaml", STUDIES / "erasure.yaml"]).compared
    assert list(compared) == ["biased", "erasure"]
    assert compared["erasure"].direct_around(1e-3) == alone.direct_around(1e-3)
