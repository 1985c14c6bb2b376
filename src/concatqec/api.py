"""The public functions. Each imports its engine when it is first called, so that loading a model stays quick."""

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from concatqec.config.decoder import read_decoder_file
from concatqec.config.load import load_config
from concatqec.config.unused import model_notices
from concatqec.errors import InputError, located
from concatqec.estimates.widths import p_of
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

    Args:
        config: A YAML file. The shipped ones, such as `config/studies/biased.yaml`, are found from any folder.
        **settings: Any of a config's keys, which win over the file's. `decoder` may also be a function, in place of
            the file that would define it.

    Returns:
        The code with its circuits, its noise and its decoder. `model.count(level)` counts a shot's locations.

    Examples:
        >>> import concatqec
        >>> concatqec.load_model().count(level=2)
        4272
        >>> model = concatqec.load_model(circuit="resources/circuits/tight.stim", noise={"measure": {"rate": 5}})
        >>> model.count(level=2)
        3280
    """
    if callable(settings.get("decoder")):
        settings["decoder"] = FunctionSource.of(settings["decoder"])
    if isinstance(inner := settings.get("inner"), dict) and callable(inner.get("decoder")):
        settings["inner"] = inner | {"decoder": FunctionSource.of(inner["decoder"])}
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
    sigma: float | None = None,
    faults: int | None = None,
    seed: int = 2026,
    accept: int = 0,
    threads: int = 1,
) -> Counts:
    """Count the failures among exactly `shots` shots, at an error rate p or with an exact number of faults.

    Args:
        model: From `load_model`.
        level: The level of concatenation.
        shots: How many to sample. 1e6 is taken as a whole number.
        p: The physical error rate, of which the noise's rates are multiples. Give this, `sigma` or `faults`.
        sigma: The width of the model's analog noise, which sets p.
        faults: The number of faults in every shot, for subset sampling.
        seed: It fixes the counts. A model has no seed, so a config's is not used.
        accept: A shot whose top-level confidence is below this is a discard.
        threads: How many cores to use. The counts never depend on it.

    Returns:
        The `shots`, the `discards`, the `errors` among the shots that were kept, the `seconds` of one core, and
            `custom` counts such as `pass_c3`, the passes at confidence 3. Over an `inner` code, all shots draw from one
            sample of it, so the rate is less sure than they suggest. The intervals of `run` allow for that.

    Examples:
        >>> import concatqec
        >>> model = concatqec.load_model()
        >>> counts = concatqec.sample(model, level=2, p=2e-4, shots=100_000)
        >>> counts.shots, round(counts.errors / counts.shots, 2)
        (100000, 0.01)
        >>> concatqec.sample(model, level=2, faults=1, shots=10_000).errors
        0
    """
    from concatqec.sampling import sampler as sampling
    from concatqec.sampling.inner import sample_inner

    if sigma is not None:
        if p is not None or faults is not None:
            raise InputError("`sigma` sets the error rate", "Leave out `p` and `faults`")
        p = p_of(model, _real(sigma, "sigma"))
    task = Task(
        model=model,
        level=_whole(level, "level"),
        p=None if p is None else _real(p, "p"),
        faults=None if faults is None else _whole(faults, "faults"),
        seed=_whole(seed, "seed"),
    )
    shots, threads, accept = _whole(shots, "shots"), _whole(threads, "threads", least=1), _whole(accept, "accept")
    sample_inner(task, threads=threads)
    return sampling.sample(task, shots, threads=threads, accept=accept)


@overload
def replay(model: Model, faults: str, *, level: int) -> str: ...  # type: ignore[overload-overlap]
@overload
def replay(model: Model, faults: Iterable[str], *, level: int) -> list[str]: ...
def replay(model: Model, faults: str | Iterable[str], *, level: int) -> str | list[str]:
    """Run a shot with exactly these faults, and say whether it fails.

    Args:
        model: From `load_model`.
        faults: A fault set, as the command `concatqec replay` reads it from one line, or several of them.
        level: The level of concatenation.

    Returns:
        "pass" or "fail", or a list of those for several sets. Under `scheme: teleport` a verdict can be "rejected".

    Examples:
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
    """The noisy experiment as a Stim circuit.

    Args:
        model: From `load_model`.
        level: The level of concatenation.
        p: The physical error rate, of which the noise's rates are multiples.

    Returns:
        A circuit with detectors and observables, whose shots `predict` decodes.

    Examples:
        >>> import concatqec
        >>> concatqec.export(concatqec.load_model(), level=2, p=2e-4).num_observables
        4
    """
    from concatqec.interop.export import NO_VALUES, experiment_circuit

    circuit = experiment_circuit(model, _whole(level, "level"), _real(p, "p"))
    if model.sees_analog:
        warnings.warn(NO_VALUES, stacklevel=2)
    return circuit


def predict(
    model: Model,
    detection_events: "np.ndarray",
    *,
    level: int,
    bit_packed: bool = False,
    readout: "np.ndarray | None" = None,
) -> "Prediction":
    """Decode the detection events of a circuit from `export`.

    Args:
        model: The one that was exported, with any of its scheme's decoders.
        detection_events: Bits of shape [shot, detector], or [detector] for one shot.
        level: The level that was exported.
        bit_packed: The events are uint8 of shape [shot, byte], as Stim's samplers give them with that option.
        readout: The chance that each measurement result of the circuit was misread, of shape [shot, result], or
            [result] for all shots. It serves the schemes `cycles` and `teleport`.

    Returns:
        The `observables` that the decoder believes flipped, as bool [shot, observable], and its `confidence` [shot].
            Under `scheme: teleport`, `rejected` [shot] marks the shots that have no answer, and a warning says so.

    Examples:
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
    """The `custom_decoders` for `sinter.collect`, on circuits from `export`.

    Args:
        *files: Decoders of your own. The NAME of each is its file's, such as `capped.py`.

    Returns:
        For each decoder NAME, `concatqec-NAME`, which decodes Stim's shots, and `concatqec-NAME-fast`, which samples
            its own.

    Examples:
        >>> import concatqec
        >>> [name for name in sorted(concatqec.sinter_decoders()) if "flags" in name]
        ['concatqec-flags', 'concatqec-flags-fast']
    """
    from concatqec.interop.plugins import plugins_for

    return plugins_for(read_decoder_file(Path(file)) for file in files)


def check_matrices(model: Model, *, level: int) -> CheckMatrices:
    """Under `scheme: capacity`, the stabilizers and the logical operators of a block.

    Args:
        model: From `load_model`.
        level: The block's level.

    Returns:
        Four sparse matrices of bits: `hx` and `hz` of shape [check, qubit], and `lx` and `lz` of shape
            [logical qubit, qubit]. X errors flip the rows of `hz` and `lz`.

    Examples:
        >>> import concatqec
        >>> model = concatqec.load_model("config/studies/hypercube.yaml")
        >>> [rows.shape for rows in concatqec.check_matrices(model, level=2)]
        [(10, 36), (10, 36), (16, 36), (16, 36)]
    """
    return offering(model, PerfectSyndromes, "give check matrices").scheme.check_matrices(_whole(level, "level"))


def decode(
    model: Model,
    syndromes: "np.ndarray",
    *,
    level: int,
    p: float | None = None,
    erased: "np.ndarray | None" = None,
    priors: "np.ndarray | None" = None,
) -> LogicalFlips:
    """Under `scheme: capacity`, decode syndromes of your own.

    Args:
        model: From `load_model`.
        syndromes: Bits of shape [shot, check], for the rows of `hz` and then those of `hx` from `check_matrices`.
        level: The block's level.
        p: The physical error rate at which the model's noise gives the priors.
        erased: Bits of shape [shot, qubit], for the qubits that are known to be erased.
        priors: Of shape [shot, 2n], or one row for all shots: the chances of an X error on each of the n qubits, and
            then of a Z error. They take the place of the model's noise and of `p`.

    Returns:
        The logical flips `observables` that the decoder infers, and its `confidence` in each. Both have the shape
            [shot, 2K]: the K logical qubits' X flips, and then their Z flips.

    Examples:
        >>> import concatqec, numpy as np
        >>> model = concatqec.load_model("config/studies/hypercube.yaml", decoder="flags")
        >>> hx, hz, lx, lz = concatqec.check_matrices(model, level=2)
        >>> x_errors, z_errors = np.eye(36, dtype=int), np.zeros((36, 36), int)
        >>> flips = concatqec.decode(model, np.hstack([x_errors @ hz.T, z_errors @ hx.T]) % 2, level=2)
        >>> np.array_equal(flips.observables[:, :16], x_errors @ lz.T % 2), float(flips.confidence.min())
        (True, 2.0)
    """
    scheme = offering(model, PerfectSyndromes, "decode your syndromes").scheme
    p = None if p is None else _real(p, "p")
    if p is not None and priors is not None:
        warnings.warn("`p` changes nothing, as `priors` take its place. Leave it out.", stacklevel=2)
    return scheme.decode(model, _whole(level, "level"), syndromes, erased, p, priors)


def certify(model: Model, *, level: int, seconds: float = 60, seed: int = 2026) -> "Certificate":
    """Bound the fault distance, from below by a proof and from above by a search.

    Args:
        model: From `load_model`.
        level: The level of concatenation.
        seconds: The limit on the work, by a fixed estimate for one core, so every machine gives the same answer.
            The command `concatqec certify` allows more by default.
        seed: It fixes the search.

    Returns:
        Every set of fewer than `proved` faults passes. `witness` is the smallest failing set that was met, as `replay`
            takes it, and `found` is its size. Both are None if there was none.

    Examples:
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
    """Run the workflow under `results/` in the current folder. A second call samples only what is missing.

    Args:
        config: A YAML file. Without one, and without settings, the run is the paper's.
        cores: How many to use. The default is all.
        **settings: Any of a config's keys, which win over the file's.

    Returns:
        The run's tables, as `load_results` gives them.

    Examples:
        >>> import concatqec
        >>> results = concatqec.run("config/quick.yaml", name="slow", noise={"measure": {"rate": 5}})  # doctest: +SKIP
    """
    from concatqec.planning.from_python import run_workflow

    name = run_workflow(config, settings, None if cores is None else _whole(cores, "cores", least=1))
    return load_results(Path("results", name))


def load_results(folder: str | Path) -> "RunTables":
    """Read the tables of a finished run.

    Args:
        folder: The run's own, such as `results/paper`.

    Returns:
        A pandas DataFrame for each CSV file: `.counts`, `.curves`, `.thresholds` and any others that the run made.
            `.runs` has the models of a comparison or a sweep by their labels as text, such as `.runs["30"]`.
            `.plot()` draws a figure on your own axes.

    Examples:
        >>> import concatqec
        >>> results = concatqec.load_results("docs/counts/bias_sweep")
        >>> list(results.runs)
        ['0.25', '1', '3', '10', '100', '1000']
        >>> results.runs["10"].counts.columns[:6].tolist()
        ['level', 'p', 'faults', 'seed', 'shots', 'errors']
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
