"""Which engine a task runs on, and what a shot costs there. It imports no numba, so planning stays quick.

The figures are fitted to `benchmarks/speed.py costs` on one core. They size jobs and choose between engines that
give the same counts, so they are fixed numbers and never measured at run time.
"""

from collections.abc import Callable
from typing import NamedTuple

from concatqec.codes.pauli import Basis
from concatqec.model.model import Model
from concatqec.model.task import Task
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.descriptions import decoder_of
from concatqec.schemes.cycles.engines.vector.matching import can_vectorize, table_updates
from concatqec.schemes.cycles.gadget import BARE_CYCLE

SLICED, VECTOR, GENERAL = "sliced", "vector", "general"

MAX_SLICED_CYCLE = 400  # locations; the bit-sliced engine's tables grow with the square of this

_NANOSECOND = 1e-9
_NEW_CASE = 500  # nanoseconds a fault, if the vector engine finds nothing in its table
_OWN_ANSWER = 1000  # nanoseconds for a user's decoder, most of whose answers are remembered


class Load(NamedTuple):
    """What the cost of a shot depends on."""

    model: Model[Concatenation]
    level: int
    faults: float  # in a shot, without those that thinning drops


def can_slice(model: Model[Concatenation]) -> bool:
    """Whether the bit-sliced engine serves the model: the paper's code and decoder, with any cycle and Pauli noise."""
    decoding = model.decoding
    return (
        model.scheme.flag_map.has_paper_flags
        and len(model.scheme.flag_map.cycle) <= MAX_SLICED_CYCLE
        and model.scheme.line is None
        and not model.noise.has_erasure
        and decoder_of(decoding).is_papers_rule
        and (decoding.correlated, decoding.from_rates) == ("larger", False)
        and decoding.ties == ("AG1", "AG2", "A")[: len(decoding.ties)]
        and {*decoding.kinds.values(), *decoding.locations.values()} <= {1}
    )


def costs(load: Load) -> dict[str, float]:
    """For each engine that serves the model: the seconds to decode a shot."""
    serving: dict[str, Callable[[Load], float]] = {GENERAL: _general if load.model.decoder.step_by_step else _joint}
    if can_slice(load.model):
        serving[SLICED] = _sliced
    if can_vectorize(load.model):
        serving[VECTOR] = _vector
    return {engine: _NANOSECOND * nanoseconds(load) for engine, nanoseconds in serving.items()}


def task_costs(task: Task[Concatenation]) -> dict[str, float]:
    """The same, with drawing the faults."""
    drawing, load = _NANOSECOND * _drawing(task), Load(task.model, task.level, _real_faults(task))
    if task.clones:  # no other engine clones
        return {SLICED: drawing + _NANOSECOND * _sliced(load)}
    decoding = _costs_with_values(load) if task.model.sees_analog else costs(load)
    if task.model.decoding.by_basis:  # no other engine keeps the bases apart
        return {GENERAL: drawing + decoding[GENERAL]}
    return {engine: drawing + each for engine, each in decoding.items()}


def cheapest_engine(task: Task[Concatenation]) -> str:
    each = task_costs(task)
    return min(each, key=each.__getitem__)


def seconds_per_shot(task: Task[Concatenation]) -> float:
    """An estimate for one core, good to a factor of about two."""
    return min(task_costs(task).values())


def seconds_per_fault(model: Model[Concatenation], level: int) -> float:
    """What a search spends on each fault of a small set. It uses the general engine, which remembers level 1."""
    load = Load(model, level, 8)
    return _NANOSECOND * (_general_above_level_one(load) / 4 if model.decoder.step_by_step else _joint(load)) / 8


def _costs_with_values(load: Load) -> dict[str, float]:
    """Under analog readout no case is met twice, so every location of every level is worked out."""
    model, locations = load.model, sum(_count(load, level) for level in range(1, load.level + 1))
    if not model.decoder.step_by_step:
        return {GENERAL: _NANOSECOND * _joint(load._replace(faults=locations))}
    each = {GENERAL: 2 * (_walking(load) + _OWN_ANSWER * bool(model.decoding.source))}
    if can_vectorize(model):
        each[VECTOR] = 10 + 2 * _vector_location(model)
    return {engine: _NANOSECOND * nanoseconds * locations for engine, nanoseconds in each.items()}


def _real_faults(task: Task[Concatenation]) -> float:
    noise = task.model.noise
    return task.mean_real_faults if noise.kinds or noise.locations or noise.qubits else task.mean_faults


def _drawing(task: Task[Concatenation]) -> float:
    per_fault = 17 if task.p is None else 4 if task.is_thinned else 8
    return 0.5 + per_fault * task.mean_faults


def _count(load: Load, level: int) -> int:
    """How many locations of a level a shot has."""
    return load.model.scheme.sizes[load.level + 1 - level][EXPERIMENT] + (level == load.level)


def _sliced(load: Load) -> float:
    return 0.5 + 0.025 * _count(load, 1) + 3.5 * load.faults


def _vector(load: Load) -> float:
    model = load.model
    soft, updates = model.decoder.uses_probabilities, table_updates(model.scheme, decoder_of(model.decoding))
    upper = sum(_count(load, level) for level in range(2, load.level + 1))
    per_fault = (50.0 if model.noise.has_erasure else 30.0) * (15 if soft else 1)
    # The more faults share a level-1 location, and the larger its table, the more of its cases are new.
    per_fault += _NEW_CASE * min(1, _crowding(load) * max(updates) / 5000)
    return 5 + 0.07 * _count(load, 1) + _vector_location(model) * upper + per_fault * load.faults


def _vector_location(model: Model[Concatenation]) -> float:
    """The vector engine's time for a location that it runs in all lanes."""
    soft, updates = model.decoder.uses_probabilities, table_updates(model.scheme, decoder_of(model.decoding))
    return (1.0 if soft else 0.03) * (max(updates) + 2 * updates[model.scheme.numbers[BARE_CYCLE]]) / 3


def _crowding(load: Load) -> float:
    """The mean number of faults in a level-1 location."""
    return load.faults / _count(load, 1)


def _stabilizers(load: Load) -> int:
    """How many the code has of X type or of Z type, whichever is more."""
    return max(load.model.scheme.flag_map.layout(basis).stabilizers for basis in Basis)


def _table_size(load: Load) -> int:
    return max(1 << load.model.scheme.flag_map.layout(basis).width for basis in Basis)


def _walking(load: Load) -> float:
    """The general engine's time for one location in one basis."""
    inner = load.model.scheme.gadgets[EXPERIMENT + 1 :]
    steps = sum(len(gadget.steps) for gadget in inner) / len(inner)
    # Soft weights update the table for each flag, and a large code has a flag for most classes of error.
    per_entry = max(8, 1 << _stabilizers(load)) if load.model.decoder.uses_probabilities else 8
    return 15 * steps + per_entry * _table_size(load) * load.model.decoder.relative_cost


def _general(load: Load) -> float:
    """A level-1 location is walked only if its case is new. That is rare if the code is small, or faults are few."""
    new_share = min(0.8, _crowding(load) * _table_size(load) / 2)
    return _general_above_level_one(load) + new_share * _walking(load) * 2 * min(load.faults, _count(load, 1))


def _general_above_level_one(load: Load) -> float:
    """A fault costs a walk through one location at each level, until so many are touched that faults share them."""
    per_location = _walking(load)
    touched = sum(min(2 * load.faults, 2 * _count(load, level)) for level in range(2, load.level + 1))
    whole = min(load.faults, 2) * (per_location + 5 * _count(load, load.level))
    return 20 + 60 * load.faults + per_location * touched + whole


def _joint(load: Load) -> float:
    """Above level 1, where answers are not remembered, each stabilizer past two costs a factor of 8."""
    large_code = 8 ** max(_stabilizers(load) - 2, 0) if load.level > 1 else 1
    per_fault = 2600 * large_code * (2 if load.model.scheme.line else 1)
    return 400 + per_fault * load.faults
