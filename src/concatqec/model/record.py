"""A model as JSON, and the hash that names it."""

import hashlib
import json
from typing import Any

from concatqec.errors import InputError
from concatqec.model.decoding import Decoding
from concatqec.model.model import Model
from concatqec.model.schemes import DEFAULT_SCHEME, scheme_class
from concatqec.noise.channel import Channel, Noise

FORMAT = 1


def digest(value: Any) -> str:
    """SHA-256 of a value's canonical JSON."""
    return hashlib.sha256(json.dumps(value, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def to_record(model: Model) -> dict[str, Any]:
    """Plain data that defines a model. Keys that release 0.1 lacked are left out at their defaults."""
    name, decoding = model.scheme.name, model.decoding
    return {
        "format": FORMAT,
        "scheme": model.scheme.record() | ({} if name == DEFAULT_SCHEME else {"name": name}),
        "noise": _noise_record(model.noise),
        "decoding": {
            "name": decoding.name,
            "p": float(decoding.p),
            "from_rates": decoding.from_rates,
            "kinds": sorted(decoding.kinds.items()),
            "locations": sorted(decoding.locations.items()),
            "assumed": decoding.assumed and _noise_record(decoding.assumed),
            "ties": decoding.ties,
            "correlated": decoding.correlated,
            **({} if decoding.analog else {"analog": False}),
            **({"by_basis": True} if decoding.by_basis else {}),
            **({"source": decoding.source} if decoding.source else {}),
        },
        **({} if model.thinning else {"thinning": False}),
    }


def model_key(model: Model) -> str:
    return digest(to_record(model))


def from_record(record: dict[str, Any], *, trusted: bool = True) -> Model:
    """The model of a record. One from outside the store is not trusted: it is checked, and brings no code."""
    if record.get("format") != FORMAT:
        raise InputError(f"the model has format {record.get('format')!r}, not {FORMAT}", "Upgrade concatqec")
    scheme = scheme_class(record["scheme"].get("name", DEFAULT_SCHEME)).from_record(record["scheme"], trusted=trusted)
    decoding = dict(record["decoding"])
    decoding.update(
        kinds=dict(decoding["kinds"]),
        locations=dict(decoding["locations"]),
        assumed=decoding["assumed"] and _noise(decoding["assumed"]),
        ties=tuple(decoding["ties"]),
        source=decoding.get("source", "") if trusted else "",
    )
    return Model(scheme, _noise(record["noise"]), Decoding(**decoding), record.get("thinning", True))


def _noise_record(noise: Noise) -> dict[str, Any]:
    def plain(channel: Channel) -> list[Any]:
        paulis = sorted([outcome, float(weight)] for outcome, weight in channel.paulis if weight)
        erased = [[outcome, float(weight)] for outcome, weight in channel.erased]
        rest = [erased, float(channel.loss)] if channel.loss else [erased] * bool(erased)
        return [float(channel.rate), float(channel.erasure), paulis, *rest]

    transversal = [[gate, plain(channel)] for gate, channel in sorted(noise.transversal.items())]
    return {
        "kinds": [[kind, plain(channel)] for kind, channel in sorted(noise.kinds.items()) if channel != Channel()],
        "locations": [[number, plain(channel)] for number, channel in sorted(noise.locations.items())],
        "qubits": [[name, float(rate)] for name, rate in sorted(noise.qubits.items())],
        **({"transversal": transversal} if transversal else {}),
        **({"erased": float(noise.erased)} if noise.erased else {}),
        **({"analog": noise.analog} if noise.analog else {}),
    }


def _noise(record: dict[str, Any]) -> Noise:
    return Noise(
        kinds={kind: Channel(*channel) for kind, channel in as_tuples(record["kinds"])},
        locations={number: Channel(*channel) for number, channel in as_tuples(record["locations"])},
        qubits=dict(as_tuples(record["qubits"])),
        transversal={gate: Channel(*channel) for gate, channel in as_tuples(record.get("transversal", []))},
        erased=record.get("erased", 0.0),
        analog=record.get("analog", ""),
    )


def as_tuples(value: Any) -> Any:
    """JSON's lists as tuples, at any depth."""
    return tuple(map(as_tuples, value)) if isinstance(value, list | tuple) else value
