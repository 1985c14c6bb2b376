"""What a scheme with perfect syndromes gives a user who brings their own."""

from abc import abstractmethod
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from concatqec.model.model import Model
from concatqec.model.protocols import Offer

if TYPE_CHECKING:
    from scipy.sparse import csr_array


class CheckMatrices(NamedTuple):
    """Sparse matrices of bits, with a column for each physical qubit. X errors flip the rows of `hz` and `lz`."""

    hx: "csr_array"
    hz: "csr_array"
    lx: "csr_array"
    lz: "csr_array"


class LogicalFlips(NamedTuple):
    """With K logical qubits, column j stands for an X error on logical qubit j, and column K + j for a Z error."""

    observables: np.ndarray  # bool [shot, 2K]
    confidence: np.ndarray  # float32 [shot, 2K]


class PerfectSyndromes(Offer):
    """A shot is one layer of noise on a block, and one syndrome without faults."""

    cause = "its shot is not one perfect syndrome"
    remedy = "Use `scheme: capacity`, or decode the shots of an exported circuit with `predict`"

    @abstractmethod
    def check_matrices(self, level: int) -> CheckMatrices: ...

    @abstractmethod
    def decode(
        self, model: Model[Any], level: int, syndromes: Any, erased: Any, p: float | None, priors: Any
    ) -> LogicalFlips:
        """As `concatqec.decode`, whose arguments it checks."""
