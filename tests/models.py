"""Models for tests, built without the config layer."""

from pathlib import Path

import stim

from concatqec.model.circuit import Gate, Location
from concatqec.model.decoding import Decoding
from concatqec.model.experiment import EXREC
from concatqec.model.model import Model
from concatqec.noise.channel import Noise
from concatqec.schemes.cycles.code import FOUR_QUBIT_CODE
from concatqec.schemes.cycles.flag_map import FlagMap
from concatqec.schemes.cycles.scheme import Cycles

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
STANDARD = (ROOT / "resources" / "circuits" / "standard.stim").read_text()
SEVEN_FAULTS = (
    "t1/b16/a14/a2:XX t1/b16/a14/a7:XX t1/b16/a17/a0:X b5/a17/a8/t0:X b5/a17/a8/t3:X b5/a17/a21/a15:IX b5/a17/a21/a20:X"
)


def cycle_of(text):
    return [
        Location(Gate(instruction.name), tuple(target.value for target in group))
        for instruction in stim.Circuit(text).flattened()
        if instruction.name != "TICK"
        for group in instruction.target_groups()
    ]


def model_of(text=STANDARD, *, code=FOUR_QUBIT_CODE, line=None, noise=None, experiment=EXREC, **decoding):
    return Model(Cycles(FlagMap.of(code, cycle_of(text)), line, experiment), noise or Noise(), Decoding(**decoding))


def reference_sets(level):
    """(fails, fault names) for each line of the reference file."""
    lines = (DATA / f"faults_level{level}.txt").read_text().splitlines()
    return [(verdict == "fail", names) for verdict, *names in map(str.split, lines)]
