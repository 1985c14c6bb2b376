"""From a config to a model of the scheme `stim`."""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import stim

from concatqec.config.config import ModelReading, SavedFile
from concatqec.config.decoder import read_decoder
from concatqec.config.layers import Stack
from concatqec.config.noise import WIDTHS, NoiseSettings, refuse_loss
from concatqec.errors import InputError, located
from concatqec.model.decoding import Decoding
from concatqec.model.model import Model
from concatqec.model.own_decoder import FunctionSource, is_own
from concatqec.noise.channel import NOISELESS, Channel, Noise
from concatqec.readers.circuit import circuit_text, parse_circuit
from concatqec.readers.text import read_lines, split_lines
from concatqec.schemes.stim.decoders import check_installed, error_model
from concatqec.schemes.stim.noise import whole_circuit
from concatqec.schemes.stim.scheme import WholeCircuits

SURFACE = "surface"
USUAL_P = 1e-3  # at which the series and `rare` take their weights, unless the file or `confidences.p` gives a p
_MEGABYTES = 16
_AS_PAULIS = "set this to 0 for this model, and add its faults to `rate`"
_KINDS = [kind for kind in WIDTHS if kind != "crosstalk"]


def read_model(stack: Stack) -> ModelReading:
    values, settings = stack.values, NoiseSettings(stack)
    _refuse_other_keys(stack)
    entries = _entries(stack)
    with stack.blame("circuit"):
        paths = [None if "\n" in entry else stack.author("circuit").find(entry) for entry in entries]
    sources = [path or "the circuit's text" for path in paths]
    written, texts, written_ps = [], [], []
    for entry, path, source in zip(entries, paths, sources, strict=True):
        with located(file=source):
            written.append("\n".join(read_lines(path, megabytes=_MEGABYTES) if path else split_lines(entry)) + "\n")
            texts.append(_plain_text(written[-1], settings.from_circuit))
            written_ps.append(whole_circuit(texts[-1]).written_p)
    by_kind = _by_kind(stack, settings, dict(zip(sources, written_ps, strict=True)))
    scheme = WholeCircuits(tuple(texts), 0 if texts else values["rounds"], by_kind)
    circuits = []
    for level, source in enumerate(sources or [""], start=1):
        with located(file=source) if source else stack.blame("rounds"):
            circuits.append(scheme.circuit(level))
        if not circuits[-1].count:
            with stack.blame("noise"):
                raise InputError("no location has noise, so nothing ever fails", "Give some location a positive rate")
    reached = {line.kind for circuit in circuits for line in circuit.noisy}
    by_kind = tuple((kind, channel) for kind, channel in by_kind if kind in reached)
    scheme = replace(scheme, by_kind=by_kind, peak=max(circuit.peak_rate for circuit in circuits))

    usual_p = min(filter(None, written_ps), default=min(USUAL_P, 0.1 / scheme.peak))
    decoding = _decoding(stack, scheme, values["confidences"]["p"] if stack.is_given("confidences", "p") else usual_p)
    for level, source in enumerate(sources, start=1):
        with located(file=source):
            error_model(scheme.circuit(level), decoding.p, decoding.name)
            if decoding.from_rates:
                scheme.check_confidence(decoding, level)
    kinds = dict.fromkeys(_KINDS, NOISELESS) | dict(by_kind)
    noise = Noise({kind: channel for kind, channel in kinds.items() if channel != Channel()})
    model = Model(scheme, noise, decoding, values["thinning"])
    notices = [
        f"{source}: the circuit's noise is the model. Its numbers hold at p = {p:.6g}, and scale with p."
        for source, p in zip(sources, written_ps, strict=True)
        if p
    ]
    saved = {f"circuit_{level}": SavedFile(None, text) for level, text in enumerate(written, start=1)}
    saved = {"circuit": SavedFile(paths[0], written[0])} if len(written) == 1 else saved
    plain = {"circuit": written or SURFACE, "confidences": values["confidences"] | {"p": decoding.p}}
    return ModelReading(model, plain, saved, [path for path in paths if path], notices)


def _entries(stack: Stack) -> list[str]:
    """Each level's file or text, or none for the surface code, which is also the default."""
    given = stack.values["circuit"] if stack.is_given("circuit") else SURFACE
    entries = given if isinstance(given, list) else [given]
    words = [entry.strip().lower() if isinstance(entry, str) else SURFACE for entry in entries]
    if SURFACE not in words:
        return entries
    if isinstance(given, str):
        return []
    with stack.blame("circuit"):
        raise InputError(
            "the scheme `stim` takes one whole circuit for each level",
            f"Give a file, a list of files, or the word `{SURFACE}` alone",
        )


@lru_cache(maxsize=16)
def _plain_text(text: str, keeps_noise: bool) -> str:
    """Comments and spacing make no difference to the hash."""
    try:
        circuit = stim.Circuit(text)
    except (ValueError, IndexError) as error:
        parse_circuit(text.splitlines())  # which knows the line
        raise InputError(f"Stim cannot read it: {str(error).splitlines()[0]}", "Correct that") from None
    for name, count in (("OBSERVABLE_INCLUDE", circuit.num_observables), ("DETECTOR", circuit.num_detectors)):
        if not count:
            raise InputError(
                f"the circuit has no {name}, so it is no whole experiment",
                "Add its detectors and observables. For one round of error correction, use `scheme: cycles`",
            )
    return circuit_text(circuit if keeps_noise else circuit.without_noise())


def _by_kind(
    stack: Stack, settings: NoiseSettings, written_ps: dict[Path | str, float]
) -> tuple[tuple[str, Channel], ...]:
    noisy = [source for source, p in written_ps.items() if p]
    if not noisy:
        return tuple((kind, channel) for kind in _KINDS if (channel := settings.of_kind(kind)).rate)
    settings.refuse_preset(f"{noisy[0]} has noise too")
    remedy = "add `from_circuit: false` to `noise` to ignore the noise in the files"
    for kind in filter(settings.section.get, _KINDS):
        with stack.blame("noise", kind):
            raise InputError(f"{noisy[0]} has noise of its own, which has no kinds", f"Leave this out, or {remedy}")
    for source in (source for source in written_ps if source not in noisy):
        with stack.blame("circuit"):
            raise InputError(f"{noisy[0]} has noise, but {source} has none", f"Write noise into both, or {remedy}")
    return ()


def _decoding(stack: Stack, scheme: WholeCircuits, p: float) -> Decoding:
    with stack.blame("decoder"):
        if isinstance(given := stack.values["decoder"], FunctionSource) or is_own(given.strip()):
            raise InputError("the scheme `stim` takes no decoder of your own", f"Use {', '.join(scheme.decoders)}")
    name = read_decoder(stack, scheme)[0].name
    with stack.blame("decoder"):
        check_installed(name)
    is_drawn = stack.values["plot"]["confidence"] and scheme.decoders[name].has_gap
    decoding = Decoding(name, p=p, from_rates=stack.values["confidences"]["from_rates"] or is_drawn)
    if decoding.from_rates and not scheme.decoders[name].has_gap:
        with stack.blame("confidences", "from_rates"):
            scheme.check_confidence(decoding, 1)
    return decoding


def _refuse_other_keys(stack: Stack) -> None:
    noise = stack.values["noise"]
    erasures = [(kind, "erasure") for kind in _KINDS if noise.get(kind, {}).get("erasure")]
    for key in [*((name,) for name in ("locations", "qubits", "erased") if noise.get(name)), *erasures]:
        remedy = "Write this noise into the circuit" + f", or {_AS_PAULIS}" * (key in erasures)
        with stack.blame("noise", *key):
            raise InputError("the scheme `stim` adds only Pauli noise, by kind", remedy)
    refuse_loss(stack, "a whole circuit has no way to find a lost qubit", f"Use `scheme: teleport`, or {_AS_PAULIS}")
    if stack.is_on("race"):
        with stack.blame("race"):
            raise InputError("the scheme `stim` has no race", "Give `compare` an entry for each `decoder` instead")
