"""The scheme `capacity`, through every door."""

import csv
import doctest
import json
import subprocess
import sys
from math import comb

import numpy as np
import pytest
import towers
from models import DATA, ROOT

import concatqec
from concatqec.estimates.certify import certify
from concatqec.estimates.intervals import binomial, sigmas_apart
from concatqec.estimates.logical_qubits import (
    LOGICAL_QUBIT_ERRORS,
    LOGICAL_QUBIT_ERRORS_SQUARED,
    rate_of_a_logical_qubit,
)
from concatqec.model.counts import Counts
from concatqec.model.record import from_record, to_record
from concatqec.model.task import CHUNK, Task
from concatqec.sampling.sampler import EngineSampler

FLIPS = {"idle": {"paulis": {"X": 1}}}
UNEVEN = {"idle": {"paulis": {"X": 3, "Y": 2, "Z": 1}, "erasure": 1}, "qubits": {"A/1/2": 4}}
KNILL = ["c4", "c6"]
STEANE = "resources/codes/steane.yaml"
SOFT_DECODERS = ("flags", "soft", "joint")


def model_of(code, decoder="soft", **keys):
    paths = [f"resources/codes/{name}.yaml" for name in ([code] if isinstance(code, str) else code)]
    return concatqec.load_model(scheme="capacity", code=paths, decoder=decoder, **keys)


def rate(model, **point):
    counts = concatqec.sample(model, **point)
    return binomial(counts.errors, counts.shots)


def agree(one, other):
    return abs(sigmas_apart(one, other)) < 3.3


def command(*words, folder, **options):
    arguments = [sys.executable, "-m", "concatqec", *map(str, words)]
    return subprocess.run(arguments, cwd=folder, capture_output=True, text=True, check=True, **options).stdout


def test_shipped_towers_have_their_sizes():
    sizes = {"steane": (343, 1), "hamming15": (3375, 343), "hypercube": (216, 64), "iceberg4": (64, 8)}
    for code, size in [*sizes.items(), ("hamming31", (29791, 9261)), (KNILL, (36, 2))]:
        model = model_of(code)
        assert (model.count(3), model.scheme.logical_qubits(3)) == size


@pytest.mark.filterwarnings("ignore:.*are derived")
def test_joint_reaches_the_optimum_of_a_code_with_twenty_logical_qubits():
    """In the [[32,20,4]] code, a decoder can correct one flip, and one of the 16 pairs that share a syndrome."""
    model, p = concatqec.load_model(DATA / "cases" / "joint_tree.yaml", decoder="joint"), 0.02
    optimum = 1 - (1 - p) ** 32 - 32 * p * (1 - p) ** 31 - 31 * p**2 * (1 - p) ** 30
    sampled = rate(model, level=1, p=p, shots=100_000)
    assert sampled.low < optimum < sampled.high


@pytest.mark.parametrize(
    ("code", "noise", "level", "p"),
    [([STEANE, towers.ICEBERG_12], FLIPS, 2, 0.02), (["resources/codes/hamming15.yaml"], {}, 1, 0.08)],
)
@pytest.mark.filterwarnings("ignore:.*are derived")
def test_joint_with_a_wide_top_beats_soft_and_flags_and_says_what_it_does(code, noise, level, p):
    models = [concatqec.load_model(scheme="capacity", code=code, noise=noise, decoder=name) for name in SOFT_DECODERS]
    flags, soft, joint = (concatqec.sample(model, level=level, p=p, shots=20_000).errors for model in models)
    assert joint <= min(flags, soft)
    assert joint < max(flags, soft)
    [notice] = models[-1].scheme.advice(Task(model=models[-1], level=level, p=p))
    assert "too large for `joint` to weigh all its logical values" in notice


def test_x_and_z_errors_are_not_parted_in_silence():
    def notices(code, **keys):
        model = model_of(code, **keys)
        return model.scheme.advice(Task(model=model, level=1, p=0.01))

    assert "decodes X and Z errors apart" in notices("hamming31")[0]
    assert notices("hamming31", noise=FLIPS) == notices("steane") == []


def test_soft_takes_x_and_z_together_as_poulin_does():
    """Apart, its threshold would be about 0.165."""
    (below_2, below_3), (above_2, above_3) = (
        [rate(model_of("steane"), level=level, p=p, shots=10_000) for level in (2, 3)] for p in (0.175, 0.205)
    )
    assert below_3.high < below_2.low
    assert above_2.high < above_3.low


@pytest.mark.parametrize("decoder", ["knill", "flags", "soft"])
def test_erasure_of_steanes_code_has_its_exact_rate(decoder):
    """Seven sets of three erasures hide a logical qubit, as do all but seven of four, and all larger ones."""
    p, hiding = 0.3, {3: 7, 4: 28, 5: comb(7, 5), 6: 7, 7: 1}
    exact = 0.75 * sum(count * p**size * (1 - p) ** (7 - size) for size, count in hiding.items())
    sampled = rate(model_of("steane", decoder, noise={"idle": {"rate": 0, "erasure": 1}}), level=1, p=p, shots=40_000)
    assert abs(sampled.value - exact) < 1.7 * (sampled.high - sampled.value)


@pytest.mark.parametrize(("decoder", "point"), [("hard", {"p": 0.05}), ("flags", {"faults": 6}), ("soft", {"p": 0.05})])
def test_the_sampler_counts_what_the_engine_says_of_its_faults(decoder, point):
    model = model_of("hypercube", decoder, noise=UNEVEN, confidences={"p": 0.05})
    task = Task(model=model, level=2, **point)
    for accept, max_errors in [(0, None), (1, 5)]:
        ours = model.scheme.sampler(task, accept).count(CHUNK, 2 * CHUNK + 70, max_errors)
        plain = EngineSampler(task, model.scheme.engine(model, 2), accept).count(CHUNK, 2 * CHUNK + 70, max_errors)
        assert (ours.shots, ours.errors, ours.discards) == (plain.shots, plain.errors, plain.discards)
        assert set(ours.custom - plain.custom) <= {LOGICAL_QUBIT_ERRORS, LOGICAL_QUBIT_ERRORS_SQUARED}


def test_counts_do_not_depend_on_how_shots_are_split():
    model = model_of("hypercube", "joint", noise=FLIPS)
    whole = concatqec.sample(model, level=2, p=0.03, shots=3 * CHUNK + 5, threads=2)
    sampler = model.scheme.sampler(Task(model=model, level=2, p=0.03))
    assert sampler.count(CHUNK, 3 * CHUNK + 5) + sampler.count(0, CHUNK) == whole


@pytest.mark.parametrize(
    ("code", "decoder", "noise", "p"),
    [(KNILL, "soft", UNEVEN, 0.05), ("hypercube", "joint", {}, 0.03), ("hamming15", "hard", FLIPS, 0.03)],
)
def test_stims_shots_of_the_exported_circuit_fail_as_ours_do(code, decoder, noise, p):
    model, shots = model_of(code, decoder, noise=noise), 8000
    circuit = concatqec.export(model, level=2, p=p)
    circuit.detector_error_model(approximate_disjoint_errors=True)  # refuses a detector that is not deterministic
    events, flips = circuit.compile_detector_sampler(seed=1).sample(shots, separate_observables=True)
    checks = sum(rows.shape[0] for rows in concatqec.check_matrices(model, level=2)[:2])
    erased = events[:, checks:] if model.noise.has_erasure else None
    wrong = concatqec.decode(model, events[:, :checks], level=2, p=p, erased=erased).observables != flips
    ours = concatqec.sample(model, level=2, p=p, shots=shots)
    assert agree(binomial(int(wrong.any(axis=1).sum()), shots), binomial(ours.errors, shots))
    each = rate_of_a_logical_qubit(ours, flips.shape[1] // 2)
    assert abs(np.logical_or(*np.hsplit(wrong, 2)).mean() - each.value) < 2.3 * (each.high - each.value)


def test_predict_and_sinter_take_their_priors_from_the_circuit():
    model = model_of("steane", "hard")
    circuit = concatqec.export(model, level=2, p=0.17)
    events = circuit.compile_detector_sampler(seed=1).sample(3000)
    at_p, by_default = (concatqec.decode(model_of("steane"), events, level=2, p=p).observables for p in (0.17, None))
    assert not np.array_equal(at_p, by_default)
    assert np.array_equal(concatqec.predict(model_of("steane"), events, level=2).observables, by_default)
    compiled = concatqec.sinter_decoders()["concatqec-soft"].compile_decoder_for_dem(dem=circuit.detector_error_model())
    packed = compiled.decode_shots_bit_packed(bit_packed_detection_event_data=np.packbits(events, 1, "little"))
    assert np.array_equal(packed, np.packbits(at_p, 1, "little"))


@pytest.mark.parametrize("code", [KNILL, ["hamming15", "iceberg4"]])
def test_check_matrices_are_those_of_the_definition(code):
    hx, hz, lx, lz = (rows.toarray().astype(int) for rows in concatqec.check_matrices(model_of(code), level=3))
    for basis, ours in enumerate([(hz, lz), (hx, lx)]):
        assert all(map(np.array_equal, ours, towers.matrices(towers.tower(*code), 3, basis)))
    assert not (hx @ np.vstack([hz, lz]).T % 2).any()
    assert np.array_equal(lx @ lz.T % 2, np.eye(len(lx)))


def test_decode_gives_each_logical_qubit_its_confidence():
    model = model_of("steane", "flags")
    one = concatqec.decode(model, [1, 0, 0, 0, 0, 0], level=1)
    assert (one.observables.tolist(), one.confidence.tolist()) == ([True, False], [1, 3])
    erased = concatqec.decode(model, np.zeros((1, 6)), level=1, erased=[[1, 1, 0, 0, 0, 0, 0]])
    assert erased.confidence.tolist() == [[1, 1]]
    assert concatqec.decode(model, np.zeros((0, 6)), level=1).confidence.shape == (0, 2)


def test_the_interval_of_a_logical_qubits_rate_covers_it():
    """A failure is usually one qubit of 50, but now and then 40 of them."""
    random, sizes, chances = np.random.default_rng(0), [0, 1, 40], [0.98, 0.018, 0.002]
    missed = 0
    for wrong in random.choice(sizes, (400, 1000), p=chances):
        custom = {LOGICAL_QUBIT_ERRORS: wrong.sum(), LOGICAL_QUBIT_ERRORS_SQUARED: wrong @ wrong}
        found = rate_of_a_logical_qubit(Counts(1000, np.count_nonzero(wrong), custom=custom), 50)
        missed += not found.low <= np.dot(sizes, chances) / 50 <= found.high
    assert missed <= 0.046 * 400


def test_replay_names_faults_by_address_or_number():
    sets = ["t0/t0:X t0/t1:X t1/t0:X t1/t1:X", "0:X 1:X 7:X 8:Y", "0/0:X 0/1:X 1/0:X"]
    assert concatqec.replay(model_of("steane", "hard"), sets, level=2) == ["fail", "fail", "pass"]
    assert concatqec.replay(model_of("steane", "flags"), sets, level=2) == ["pass"] * 3
    assert concatqec.replay(model_of("steane", "flags"), ["0:X 1:X", "0:X! 1:X!"], level=1) == ["fail", "pass"]
    scheme = model_of(KNILL).scheme
    assert scheme.format_faults(2, scheme.parse_faults(2, ["11:y", "t0/t2:I!"])) == "t0/t2:I! t2/t3:Y"


@pytest.mark.parametrize(
    ("code", "decoder", "noise", "least"),
    [
        ("steane", "hard", FLIPS, 2**3),
        ("steane", "flags", {}, (3**3 + 1) // 2),
        ("steane", "flags", {"idle": {"rate": 0, "erasure": 1}}, 3**3),
        (KNILL, "soft", FLIPS, 2**3 // 2),
        ("hypercube", "joint", FLIPS, 2**3 // 2),
    ],
)
def test_the_search_finds_the_smallest_failing_set(code, decoder, noise, least):
    model = model_of(code, decoder, noise=noise)
    certificate = certify(model, 3, seed=1, seconds=0.6)
    assert certificate.found == least
    assert concatqec.replay(model, certificate.witness, level=3) == "fail"


def test_a_model_has_one_id_however_it_is_spelled():
    model = model_of(KNILL, "flags", noise=UNEVEN)
    assert from_record(json.loads(json.dumps(to_record(model)))) == model
    again = model_of([*KNILL, "c6"], "flags", noise=UNEVEN, confidences={"p": 0.01})
    other = model_of(["iceberg4", "c6"], "flags", noise=UNEVEN)
    ids = [Task(model=each, level=2, p=0.01).strong_id for each in (model, again, other)]
    assert ids[0] == ids[1] != ids[2]


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda: concatqec.load_model(code="resources/codes/hypercube.yaml"), "capacity.*teleport"),
        (lambda: concatqec.load_model(code=[STEANE, STEANE]), "capacity.*teleport"),
        (lambda: model_of("c6"), "code.*groups of 2.*one physical qubit"),
        (lambda: model_of(["steane", "c6"]), "groups of 2.*holds 1"),
        (lambda: model_of("steane", "pair"), "decoder `pair`.*joint"),
        (lambda: model_of("steane", experiment="memory"), "one experiment"),
        (lambda: model_of("steane", noise={"locations": {3: {"rate": 2}}}), "no cycle"),
        (lambda: model_of("steane", noise={"qubits": {"B/1": 2}}), "no qubit B/1"),
        (lambda: rate(model_of("steane", noise={"qubits": {"A/1/7": 2}}), level=2, p=0.1, shots=1), "no qubit A/1/7"),
        (lambda: model_of("hamming15").count(5), "759,375 qubits, past the limit"),
        (lambda: model_of("hamming31", "joint", direct={"levels": [2]}), "direct.levels.*past the limit"),
        (lambda: model_of("hamming31", "joint", certify={"levels": [2]}), "certify.levels.*past the limit"),
        (lambda: rate(model_of("hamming31", "joint"), level=2, p=0.01, shots=1), "past the limit.*`soft`"),
        (lambda: concatqec.replay(model_of("steane"), "t7/t0:X", level=2), "up to t6/t6"),
        (lambda: concatqec.replay(model_of("steane"), "8:X t1/t1:Z", level=2), "named twice"),
        (lambda: concatqec.decode(model_of("steane"), np.zeros((2, 3)), level=1), "3 bits a shot, not 6"),
        (lambda: concatqec.decode(model_of("steane"), np.full((2, 6), 2), level=1), "modulo 2"),
        (lambda: concatqec.decode(model_of("steane"), np.zeros((2, 6)), level=1, erased=[0] * 7), "1 rows"),
        (lambda: concatqec.decode(concatqec.load_model(), np.zeros((2, 6)), level=1), "scheme: capacity"),
    ],
)
def test_bad_input_is_refused(act, message):
    with pytest.raises(concatqec.InputError, match=message):
        act()


def test_sinter_refuses_a_decoder_of_another_scheme():
    dem = concatqec.export(model_of("steane"), level=1, p=0.1).detector_error_model()
    with pytest.raises(concatqec.InputError, match="no decoder 'pair'"):
        concatqec.sinter_decoders()["concatqec-pair"].compile_decoder_for_dem(dem=dem)


@pytest.mark.parametrize("page", ["guides/towers.md", "explanation/tower-decoders.md"])
def test_the_manuals_examples_run(page):
    failed, attempted = doctest.testfile(str(ROOT / "docs" / page), module_relative=False)
    assert attempted
    assert not failed


def test_the_workflow(tmp_path):
    config = {
        "name": "tower",
        "scheme": "capacity",
        "code": ["resources/codes/c4.yaml", "resources/codes/c6.yaml"],
        "noise": FLIPS,
        "series": {"levels": [2], "shots": 2048},
        "direct": {"levels": [2, 4], "p": [0.04, 0.07, 0.1, 0.14, 0.2], "shots": 4096},
        "published": {"thresholds": {"a guess: $1": 0.11}},
        "jobs": {"share": True},
    }
    (tmp_path / "tower.yaml").write_text(json.dumps(config))
    command("run", "--configfile", "tower.yaml", "--cores", 1, "--omit-from", "figures", folder=tmp_path)
    results = tmp_path / "results" / "tower"

    def table(name):
        return list(csv.DictReader((results / f"{name}.csv").read_text().splitlines()))

    (published,) = table("published")
    assert published["source"] == "a guess: $1"
    assert 0.07 < float(published["threshold"]) < 0.14
    assert all(
        float(row["p_block"]) / 2 <= float(row["p_qubit"]) < float(row["p_block"]) for row in table("logical_qubits")
    )
    series = [row for row in table("curves") if row["method"] == "series"]
    nearest = min(series, key=lambda row: abs(float(row["p"]) - 0.07))
    direct = rate(concatqec.load_model(results / "config.yaml"), level=2, p=float(nearest["p"]), shots=20_000)
    assert float(nearest["p_L"]) == pytest.approx(direct.value, rel=0.12)
    assert all((results / "figures" / f"{name}.png").exists() for name in ("tower", "published", "logical_qubits"))
