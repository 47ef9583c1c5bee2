"""The package's exceptions. Bad data is a plain ValueError, which names the file and the line."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .easel import Alphabet
    from .plan7 import HMM


class Unsupported(NotImplementedError):
    """Something that pyhmmer has, and easel_rs lacks."""

    def __str__(self) -> str:
        return f"easel_rs lacks pyhmmer's {self.args[0]}"


class InputWarning(UserWarning):
    """A reader has repaired or doubted something."""


class AlphabetMismatch(ValueError):
    """Two objects that must share an alphabet do not."""

    def __init__(self, expected: "Alphabet", actual: "Alphabet | None") -> None:
        super().__init__(expected, actual)
        self.expected = expected
        self.actual = actual

    def __str__(self) -> str:
        found = "none" if self.actual is None else self.actual.type
        return f"the alphabet should be {self.expected.type}, but is {found}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AlphabetMismatch) and self.args == other.args

    def __hash__(self) -> int:
        return hash(self.args)


class InvalidParameter(ValueError):
    """An argument has a value that it may not have."""

    def __init__(
        self, name: str, value: object, *, choices: Sequence[object] | None = None, hint: str | None = None
    ) -> None:
        super().__init__(name, value)
        self.name = name
        self.value = value
        self.choices = choices
        self.hint = hint

    def __str__(self) -> str:
        message = f"{self.name} cannot be {self.value!r}"
        if self.choices is not None:
            return f"{message}: it is one of {', '.join(map(repr, self.choices))}"
        return message if self.hint is None else f"{message}: it must be {self.hint}"


class MissingCutoffs(ValueError):
    """A search was to use a profile's own cut-offs, and the profile has none of that kind.

    One that a search raises names the profile in its message, and not in `model_name`.
    """

    def __init__(self, model_name: str | None = None, bit_cutoffs: str | None = None, *, message: str = "") -> None:
        super().__init__(model_name, bit_cutoffs)
        self.model_name = model_name
        self.bit_cutoffs = bit_cutoffs
        self.message = message

    def __str__(self) -> str:
        return self.message or f"profile {self.model_name} has no {self.bit_cutoffs} cut-offs"


class InvalidHMM(ValueError):
    """A profile's numbers are not probabilities, or do not fit together."""

    def __init__(self, hmm: "HMM", message: str) -> None:
        super().__init__(hmm, message)
        self.hmm = hmm
        self.message = message

    def __str__(self) -> str:
        return self.message


class ServerError(RuntimeError):
    """A daemon has refused a search. The connection can be used again."""

    def __init__(self, code: int, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"the daemon refused, with status {self.code}: {self.message}"


class EaselError(RuntimeError):
    """A fault in the library itself. Please report it."""

    def __init__(self, code: int, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return self.message


class UnexpectedError(RuntimeError):
    """A function of the library gave an answer that its header does not allow."""

    def __init__(self, code: int, function: str) -> None:
        super().__init__(code, function)
        self.code = code
        self.function = function

    def __str__(self) -> str:
        return f"{self.function} gave an unexpected answer ({self.code})"


class AllocationError(MemoryError):
    """Is never raised, and is here for code that catches it. A search too large for memory is a ValueError."""

    def __init__(self, ctype: str, itemsize: int, count: int = 1) -> None:
        super().__init__(ctype, itemsize, count)
        self.ctype = ctype
        self.itemsize = itemsize
        self.count = count
