"""Backgrounds, what every form of a profile has, and the forms that are ready to search with."""

import io
import operator
from array import array
from collections.abc import Iterable
from typing import Any

from .._base import Copyable, Field, Picklable, Subscriptable, Wrapper, expect
from .._block import Block
from .._files import File
from .._native import Handle
from ..easel._alphabet import NAMED, Alphabet, check_same
from ..errors import InvalidParameter, Unsupported

Pair = tuple[float, float]


class Background(Picklable, Subscriptable):
    """The frequencies of residues in unrelated sequences, against which scores are measured."""

    def __init__(self, alphabet: Alphabet, uniform: bool = False) -> None:
        expect(alphabet, Alphabet)
        self.alphabet = alphabet
        self.uniform = uniform
        # The length of the null model. As in HMMER, a search uses each target's own in its place.
        self.L = 350
        usual = [1 / alphabet.K] * alphabet.K if uniform else alphabet._handle.get(b"background")
        self._frequencies = array("f", usual)

    @property
    def residue_frequencies(self) -> "array[float]":
        """One for each canonical residue. They can be changed, and must then add up to 1."""
        return self._frequencies

    def _option(self) -> "array[float] | None":
        """The frequencies, unless they are the library's own."""
        is_standard = tuple(self._frequencies) == self.alphabet._handle.get(b"background")
        return None if is_standard else self._frequencies

    def copy(self) -> "Background":
        """A copy that can be changed without changing this one."""
        return self._restore(*self._state())

    __copy__ = copy

    def __repr__(self) -> str:
        return f"Background({self.alphabet!r}, uniform={self.uniform})"

    def _state(self) -> tuple[Any, ...]:
        return self.alphabet, self.uniform, self.L, list(self._frequencies)

    @classmethod
    def _restore(cls, *state: Any) -> "Background":
        alphabet, uniform, length, frequencies = state
        background = cls(alphabet, uniform)
        background.L = length
        background._frequencies = array("f", frequencies)
        return background


def background_option(background: Background | None, alphabet: Alphabet) -> "array[float] | None":
    if background is None:
        return None
    expect(background, Background)
    check_same(alphabet, background.alphabet)
    return background._option()


class Cutoff:
    """An attribute of Cutoffs: the pair of one kind, or one of its two numbers."""

    def __init__(self, kind: str, part: int | None = None) -> None:
        self.kind = kind.encode()
        self.part = part

    def __get__(self, cutoffs: "Cutoffs | None", cls: type) -> Any:
        if cutoffs is None:
            return self
        pair = cutoffs._owner._handle.get(self.kind)
        return pair if pair is None or self.part is None else pair[self.part]

    def __set__(self, cutoffs: "Cutoffs", pair: Pair | None) -> None:
        if self.part is not None:
            raise AttributeError("cut-offs are set in pairs")
        cutoffs._owner._change(self.kind, pair)

    def __delete__(self, cutoffs: "Cutoffs") -> None:
        self.__set__(cutoffs, None)


class Cutoffs:
    """A profile's curated thresholds, in bits. Each is a pair, for a sequence (1) and a domain (2), or None."""

    gathering = Cutoff("gathering")
    gathering1 = Cutoff("gathering", 0)
    gathering2 = Cutoff("gathering", 1)
    trusted = Cutoff("trusted")
    trusted1 = Cutoff("trusted", 0)
    trusted2 = Cutoff("trusted", 1)
    noise = Cutoff("noise")
    noise1 = Cutoff("noise", 0)
    noise2 = Cutoff("noise", 1)

    def __init__(self, owner: "Model") -> None:
        expect(owner, Model)
        self._owner = owner

    def gathering_available(self) -> bool:
        return self.gathering is not None

    def trusted_available(self) -> bool:
        return self.trusted is not None

    def noise_available(self) -> bool:
        return self.noise is not None

    def __eq__(self, other: object) -> bool:
        return repr(self) == repr(other) if isinstance(other, Cutoffs) else NotImplemented

    def __repr__(self) -> str:
        return f"<Cutoffs gathering={self.gathering} trusted={self.trusted} noise={self.noise}>"


class Parameter:
    """An attribute of EvalueParameters: one of the six numbers of a calibration."""

    def __init__(self, place: int) -> None:
        self.place = place

    def __get__(self, parameters: "EvalueParameters | None", cls: type) -> Any:
        if parameters is None:
            return self
        numbers = parameters._numbers()
        return None if numbers is None else numbers[self.place]

    def __set__(self, parameters: "EvalueParameters", value: float | None) -> None:
        numbers = parameters._numbers()
        if numbers is None or value is None:
            raise Unsupported("calibrations of which only a part is known")
        changed = list(numbers)
        changed[self.place] = value
        parameters._owner._change(b"calibration", changed)


class EvalueParameters:
    """The location and slope of chance scores: ungapped (m), Viterbi (v) and Forward (f). None if unknown."""

    m_mu = Parameter(0)
    m_lambda = Parameter(1)
    v_mu = Parameter(2)
    v_lambda = Parameter(3)
    f_tau = Parameter(4)
    f_lambda = Parameter(5)

    def __init__(self, owner: "Model") -> None:
        expect(owner, Model)
        self._owner = owner

    def _numbers(self) -> tuple[float, ...] | None:
        numbers: tuple[float, ...] | None = self._owner._handle.get(b"calibration")
        return numbers

    def __eq__(self, other: object) -> bool:
        return self._numbers() == other._numbers() if isinstance(other, EvalueParameters) else NotImplemented

    def __repr__(self) -> str:
        return f"<EvalueParameters {self._numbers()}>"


class Model(Copyable, Subscriptable):
    """What HMM, Profile and OptimizedProfile share."""

    M = Field[int]("nodes", "The number of nodes.")
    name = Field[str]("name", "Its name.")
    accession = Field[str | None]("accession", "A database's lasting identifier for it.")
    description = Field[str | None]("description", "One line about it.")
    consensus = Field[str | None]("consensus", "Each node's likeliest residue; a capital if it is highly conserved.")
    consensus_structure = Field[str | None]("structure", "Each node's secondary structure.")
    reference = Field[str | None]("reference", "Each node's reference annotation.")
    model_mask = Field[str | None]("mask", "An m for each node that emits the background.")

    @property
    def alphabet(self) -> Alphabet:
        """The residues that it emits."""
        return NAMED[self._handle.get(b"alphabet")]

    @property
    def cutoffs(self) -> Cutoffs:
        """A view of its curated thresholds."""
        return Cutoffs(self)

    @property
    def evalue_parameters(self) -> EvalueParameters:
        """A view of its calibration."""
        return EvalueParameters(self)

    def _change(self, field: bytes, value: object) -> None:
        self._handle.set(field, value)

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        assert isinstance(other, Wrapper)
        return self._handle.equals(other._handle)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} alphabet={self.alphabet!r} M={self.M} name={self.name!r}>"


def read_binary(data: bytes) -> Handle:
    (handle,) = File[Any]("profiles", io.BytesIO(data))._read(1)
    return handle


def blank_profile(alphabet: Alphabet, nodes: int) -> Handle:
    expect(alphabet, Alphabet)
    if operator.index(nodes) < 1:
        raise InvalidParameter("M", nodes, hint="1 or more")
    return alphabet._handle.derive("profile", nodes=nodes)


class Prepared(Model):
    """A profile with its background and its tables of scores, which it keeps from one search to the next."""

    local = True
    multihit = True

    def __init__(self, M: int, alphabet: Alphabet) -> None:
        """One with nothing in it yet."""
        self._handle = blank_profile(alphabet, M)
        self.L = 400

    def _change(self, field: bytes, value: object) -> None:
        changed = self._handle.derive("unprepare")
        changed.set(field, value)
        self._handle = changed.derive("prepare", background=self._handle.get(b"background"))

    def __setattr__(self, name: str, value: Any) -> None:
        if name in ("local", "multihit") and not value:
            raise Unsupported("profiles that are not local and multihit")
        super().__setattr__(name, value)

    def _state(self) -> tuple[Any, ...]:
        return self._handle.write("binary"), self._handle.get(b"background"), self.L

    @classmethod
    def _restore(cls, *state: Any) -> "Prepared":
        data, background, length = state
        return cls._of(read_binary(data).derive("prepare", background=background), L=length)


class Profile(Prepared):
    """A profile as scores. A search sets the length `L` to each target's own."""

    def configure(
        self, hmm: Model, background: Background, L: int = 400, multihit: bool = True, local: bool = True
    ) -> None:
        """Makes it the scores of `hmm` against `background`."""
        expect(hmm, Model)
        check_same(self.alphabet, hmm.alphabet)
        self.local = local
        self.multihit = multihit
        self._handle = hmm._handle.derive("prepare", background=background_option(background, hmm.alphabet))
        self.L = L

    def to_optimized(self) -> "OptimizedProfile":
        """The same, under the name that scans ask for. The two share their tables."""
        return OptimizedProfile._of(self._handle, L=self.L)


class OptimizedProfile(Prepared):
    """The same as a Profile: the library makes each table when a search first needs it."""

    def convert(self, profile: Profile) -> None:
        """Makes it the same as `profile`."""
        expect(profile, Profile)
        check_same(self.alphabet, profile.alphabet)
        self._handle = profile._handle
        self.L = profile.L


class OptimizedProfileBlock(Block[OptimizedProfile]):
    """A list of profiles in one alphabet, for many scans."""

    def __init__(self, alphabet: Alphabet, iterable: Iterable[OptimizedProfile] = ()) -> None:
        expect(alphabet, Alphabet)
        self._alphabet = alphabet
        super().__init__(iterable)

    @property
    def alphabet(self) -> Alphabet:
        """The alphabet of them all."""
        return self._alphabet

    def _check(self, item: Any) -> None:
        expect(item, OptimizedProfile)
        check_same(self._alphabet, item.alphabet)

    def _state(self) -> tuple[Any, ...]:
        return self._alphabet, self._items
