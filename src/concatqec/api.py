"""The public functions. Each imports its engine when it is first called, so that loading a model stays quick."""

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from concatqec.config.decoder import read_decoder_file
from concatqec.config.load import load_config
from concatqec.config.unused import model_notices
from concatqec.errors import InputError, located
from concatqec.model.counts import Counts
from concatqec.model.model import Model
from concatqec.model.own_decoder import FunctionSource
from concatqec.model.protocols import FixedLocations, offering
from concatqec.model.shots import Shots
from concatqec.model.syndromes import CheckMatrices, LogicalFlips, PerfectSyndromes
from concatqec.model.task import Task
from concatqec.readers.faults import parse_fault_set
from concatqec.readers.numbers import parse_number, parse_whole_number

if TYPE_CHECKING:
    import numpy as np
    import sinter
    import stim

    from concatqec.estimates.certificate import Certificate
    from concatqec.interop.predict import Prediction
    from concatqec.run_tables import RunTables


def load_model(config: str | Path | None = None, **settings: Any) -> Model:
    """The paper's model, changed by a config file and then by any of a config's keys.

    `decoder` may also be a function, in place of the file that would define it.

    >>> import concatqec
    >>> concatqec.load_model().count(level=2)
    4272
    >>> model = concatqec.load_model(circuit="resources/circuits/tight.stim", noise={"measure": {"rate": 5}})
    >>> model.count(level=2)
    3280
    """
    if callable(settings.get("decoder")):
        settings["decoder"] = FunctionSource.of(settings["decoder"])
    loaded = load_config([] if config is None else [config], settings, source="load_model")
    for notice in model_notices(loaded):
        warnings.warn(notice, stacklevel=2)
    return loaded.model


def sample(
    model: Model,
    *,
    level: int,
    shots: int | float,
    p: float | None = None,
    faults: int | None = None,
    seed: int = 2026,
    accept: int = 0,
    threads: int = 1,
) -> Counts:
    """Count the failures among exactly `shots` shots, at an error rate p or with an exact number of faults.

    A shot whose top-level confidence is below `accept` is a discard. The counts follow from the seed, and never
    depend on `threads`.

    >>> import concatqec
    >>> model = concatqec.load_model()
    >>> counts = concatqec.sample(model, level=2, p=2e-4, shots=100_000)
    >>> counts.shots, round(counts.errors / counts.shots, 2)
    (100000, 0.01)
    >>> concatqec.sample(model, level=2, faults=1, shots=10_000).errors
    0
    """
    from concatqec.sampling import sampler as sampling

    task = Task(
        model=model,
        level=_whole(level, "level"),
        p=None if p is None else _real(p, "p"),
        faults=None if faults is None else _whole(faults, "faults"),
        seed=_whole(seed, "seed"),
    )
    return sampling.sample(
        task, _whole(shots, "shots"), threads=_whole(threads, "threads", least=1), accept=_whole(accept, "accept")
    )


@overload
def replay(model: Model, faults: str, *, level: int) -> str: ...  # type: ignore[overload-overlap]
@overload
def replay(model: Model, faults: Iterable[str], *, level: int) -> list[str]: ...
def replay(model: Model, faults: str | Iterable[str], *, level: int) -> str | list[str]:
    """The verdict, "pass" or "fail", on one fault set or on each of several. Under `teleport` it can be "rejected".

    >>> import concatqec
    >>> model = concatqec.load_model()
    >>> concatqec.replay(model, "b2/b24:Z b3/b16:Z", level=2)
    'fail'
    >>> concatqec.replay(model, ["b2/b24:Z", "b3/b16:Z"], level=2)
    ['pass', 'pass']
    """
    level, sets, scheme = _whole(level, "level"), [], offering(model, FixedLocations, "replay faults").scheme
    for number, text in enumerate([faults] if isinstance(faults, str) else faults):
        with located(place="" if isinstance(faults, str) else f"fault set {number}"):
            sets.append(parse_fault_set(text, scheme, level))
    verdicts = scheme.engine(model, level).run(Shots.of(sets)).verdicts
    return verdicts[0] if isinstance(faults, str) else verdicts


def export(model: Model, *, level: int, p: float) -> "stim.Circuit":
    """The noisy experiment as a Stim circuit, with its detectors and observables.

    >>> import concatqec
    >>> concatqec.export(concatqec.load_model(), level=2, p=2e-4).num_observables
    4
    """
    from concatqec.interop.export import experiment_circuit

    return experiment_circuit(model, _whole(level, "level"), _real(p, "p"))


def predict(
    model: Model,
    detection_events: "np.ndarray",
    *,
    level: int,
    bit_packed: bool = False,
    readout: "np.ndarray | None" = None,
) -> "Prediction":
    """The `observables` that the decoder believes flipped, and its `confidence`, for one shot or a shot a row.

    With `bit_packed`, a row holds eight events in each byte, as Stim's samplers give them with that option.
    `readout[shot, result]`, or one row for all shots, is the chance that each measurement result was misread.
    Under `scheme: teleport` a shot can be `rejected`. Its `observables` are then no answer, and a warning says so.

    >>> import concatqec
    >>> model = concatqec.load_model()
    >>> sampler = concatqec.export(model, level=2, p=2e-4).compile_detector_sampler(seed=1)
    >>> events, flips = sampler.sample(10_000, separate_observables=True)
    >>> wrong = concatqec.predict(model, events, level=2).observables != flips
    >>> bool(0.004 < wrong.any(axis=1).mean() < 0.012)
    True
    """
    from concatqec.interop import predict as interop

    return interop.predict(model, _whole(level, "level"), detection_events, bit_packed, readout)


def sinter_decoders(*files: str | Path) -> "dict[str, sinter.Decoder | sinter.Sampler]":
    """For each decoder NAME: `concatqec-NAME` decodes Stim's shots, and `concatqec-NAME-fast` samples its own.

    `files` are decoders of your own. The NAME of each is its file's, such as `capped.py`.
    """
    from concatqec.interop.plugins import plugins_for

    return plugins_for(read_decoder_file(Path(file)) for file in files)


def check_matrices(model: Model, *, level: int) -> CheckMatrices:
    """Under `scheme: capacity`, the block's stabilizers `hx` and `hz` and its logical operators `lx` and `lz`.

    >>> import concatqec
    >>> model = concatqec.load_model("config/studies/hypercube.yaml")
    >>> [rows.shape for rows in concatqec.check_matrices(model, level=2)]
    [(10, 36), (10, 36), (16, 36), (16, 36)]
    """
    return offering(model, PerfectSyndromes, "give check matrices").scheme.check_matrices(_whole(level, "level"))


def decode(
    model: Model, syndromes: "np.ndarray", *, level: int, p: float | None = None, erased: "np.ndarray | None" = None
) -> LogicalFlips:
    """Under `scheme: capacity`, the logical flips that the decoder infers, and its `confidence` in each.

    `syndromes` is [shot, check], with the rows of `hz` and then those of `hx`. `erased` is [shot, qubit]. The priors
    are the model's noise at `p`. Both results are [shot, 2K]: the K logical qubits' X flips, and then their Z flips.

    >>> import concatqec, numpy as np
    >>> model = concatqec.load_model("config/studies/hypercube.yaml", decoder="flags")
    >>> hx, hz, lx, lz = concatqec.check_matrices(model, level=2)
    >>> x_errors, z_errors = np.eye(36, dtype=int), np.zeros((36, 36), int)
    >>> flips = concatqec.decode(model, np.hstack([x_errors @ hz.T, z_errors @ hx.T]) % 2, level=2)
    >>> np.array_equal(flips.observables[:, :16], x_errors @ lz.T % 2), float(flips.confidence.min())
    (True, 2.0)
    """
    scheme = offering(model, PerfectSyndromes, "decode your syndromes").scheme
    return scheme.decode(model, _whole(level, "level"), syndromes, erased, None if p is None else _real(p, "p"))


def certify(model: Model, *, level: int, seconds: float = 60, seed: int = 2026) -> "Certificate":
    """Bound the fault distance: every set of fewer than `proved` faults passes, and the `witness` of `found` fails.

    `seconds` limits the work, by a fixed estimate for one core, so every machine gives the same answer.

    >>> import concatqec
    >>> certificate = concatqec.certify(concatqec.load_model(), level=2)
    >>> certificate.proved, certificate.found
    (2, 2)
    """
    from concatqec.estimates import certify as estimates

    level, seconds = _whole(level, "level"), _real(seconds, "seconds")
    model.count(level)
    if not seconds > 0:
        raise InputError(f"{seconds:g} allows no work", "Give a number above 0", place="seconds")
    return estimates.certify(model, level, seed=_whole(seed, "seed"), seconds=seconds)


def run(config: str | Path | None = None, *, cores: int | None = None, **settings: Any) -> "RunTables":
    """Run the workflow for a config file and any of a config's keys, and return its results as `load_results` does.

    It writes under results/ in the current folder, on all cores by default. A second call samples only what is missing.
    """
    from concatqec.planning.from_python import run_workflow

    name = run_workflow(config, settings, None if cores is None else _whole(cores, "cores", least=1))
    return load_results(Path("results", name))


def load_results(folder: str | Path) -> "RunTables":
    """A run's tables as pandas DataFrames: `.counts`, `.curves`, `.thresholds` and any others that it made.

    `.plot(ax=...)` draws its failure rates on your own axes, and `.runs` holds the runs of a comparison or a sweep.
    """
    from concatqec.run_tables import RunTables

    return RunTables(Path(folder))


def _real(value: Any, name: str) -> float:
    """By way of its text, so that numpy's float32 of 1e-3 is Python's 1e-3, and draws the same faults."""
    with located(place=name):
        return parse_number(str(value))


def _whole(value: Any, name: str, *, least: int = 0) -> int:
    """Takes 1e6 as the command does."""
    with located(place=name):
        number = parse_whole_number(str(value))
        if number < least:
            raise InputError(f"{number} is too small", f"Give {least} or more")
    return number
