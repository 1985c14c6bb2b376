"""Which models the paper's claims are about. The Snakefile asks, so this file imports little."""

from dataclasses import replace

from concatqec.model.experiment import EXREC
from concatqec.model.model import Model
from concatqec.schemes.cycles.code import FOUR_QUBIT_CODE
from concatqec.schemes.cycles.concatenation import Concatenation


def is_papers_model(model: Model) -> bool:
    """The paper's code, experiment, noise and decoder. It does not say where qubits wait, so any cycle counts."""
    scheme = model.scheme
    if not isinstance(scheme, Concatenation) or scheme.flag_map.code != FOUR_QUBIT_CODE:
        return False
    return not scheme.line and scheme.experiment == EXREC and replace(model.plainest(), thinning=True) == Model(scheme)
