"""Making profiles."""

from typing import Any

from .._base import Subscriptable, expect
from .._library import library
from .._native import Handle, create, spell
from ..easel import Alphabet, DigitalMSA, DigitalSequence
from ..easel._alphabet import check_same
from ._hmm import HMM
from ._profile import Background, OptimizedProfile, Profile, background_option
from ._settings import Configured, Setting, count, length, one_of, optional, real


def effective(name: str, value: Any) -> str | float:
    return one_of("entropy", "exp", "clust", "none")(name, value) if isinstance(value, str) else real(name, value)


def word(name: str, value: Any) -> str:
    expect(value, str)
    return str(value)


class Builder(Configured, Subscriptable):
    """Builds a profile from an alignment as hmmbuild does, or from one sequence as phmmer does."""

    architecture = Setting(one_of("fast", "hand"), "Which columns become nodes: by `symfrac`, or by the RF line.")
    weighting = Setting(one_of("pb", "gsc", "blosum", "none", "given"), "How rows are weighted.")
    effective_number = Setting(effective, "What the weights add up to: a method, or a number.")
    prior_scheme = Setting(one_of("alphabet", "laplace", None), "The prior: HMMER's, one more of each, or none.")
    symfrac = Setting(real, "The least share of residues in a column that becomes a node.")
    fragthresh = Setting(real, "A row with at most this share of residues is a fragment.")
    wid = Setting(real, "The identity that links two rows, for 'blosum' weights.")
    esigma = Setting(real, "The least bits that a whole alignment is expected to score.")
    eid = Setting(real, "The identity that links two rows, for the effective number 'clust'.")
    ere = Setting(optional(real), "The least bits for each node.")
    EmL = Setting(count, "The length of the sequences that calibrate ungapped scores.")
    EmN = Setting(count, "Their number.")
    EvL = Setting(count, "The length of the sequences that calibrate Viterbi scores.")
    EvN = Setting(count, "Their number.")
    EfL = Setting(count, "The length of the sequences that calibrate Forward scores.")
    EfN = Setting(count, "Their number.")
    Eft = Setting(real, "The share of Forward scores that is taken to be their tail.")
    seed = Setting(count, "The seed of those sequences; 0 for an arbitrary one.")
    popen = Setting(optional(real), "For one sequence, the probability of opening a gap.")
    pextend = Setting(optional(real), "For one sequence, the probability of extending a gap.")
    score_matrix = Setting(optional(word), "For one sequence, the name of a substitution matrix.")
    window_length = Setting(optional(length), "The greatest length of a hit of a nucleotide profile.")
    window_beta = Setting(optional(real), "Without that, the share of its sequences that may be longer.")

    def __init__(
        self,
        alphabet: Alphabet,
        *,
        architecture: str = "fast",
        weighting: str = "pb",
        effective_number: str | float = "entropy",
        prior_scheme: str | None = "alphabet",
        symfrac: float = 0.5,
        fragthresh: float = 0.5,
        wid: float = 0.62,
        esigma: float = 45.0,
        eid: float = 0.62,
        EmL: int = 200,
        EmN: int = 200,
        EvL: int = 200,
        EvN: int = 200,
        EfL: int = 100,
        EfN: int = 200,
        Eft: float = 0.04,
        seed: int = 42,
        ere: float | None = None,
        popen: float | None = None,
        pextend: float | None = None,
        score_matrix: str | None = None,
        window_length: int | None = None,
        window_beta: float | None = None,
    ) -> None:
        expect(alphabet, Alphabet)
        self.alphabet = alphabet
        self._settings = {}
        self._made: tuple[bytes, Handle] | None = None
        self._configure(architecture=architecture, symfrac=symfrac, fragthresh=fragthresh, prior_scheme=prior_scheme)
        self._configure(
            weighting=weighting, wid=wid, effective_number=effective_number, esigma=esigma, eid=eid, ere=ere
        )
        self._configure(EmL=EmL, EmN=EmN, EvL=EvL, EvN=EvN, EfL=EfL, EfN=EfN, Eft=Eft, seed=seed)
        self._configure(popen=popen, pextend=pextend, score_matrix=score_matrix)
        self._configure(window_length=window_length, window_beta=window_beta)
        # A value that is out of range is best reported now.
        self._native(None)

    def _native(self, background: Background | None) -> Handle:
        """The library's builder, which is kept for as long as the settings stay the same."""
        options = {**self._settings, "background": background_option(background, self.alphabet)}
        options["prior_scheme"] = self.prior_scheme or "none"
        words = spell(options)
        made = self._made
        if made is None or made[0] != words:
            made = words, create(library.easel_new_builder, self.alphabet.type.encode(), words)
            self._made = made
        return made[1]

    def _build(
        self, data: DigitalSequence | DigitalMSA, background: Background
    ) -> tuple[HMM, Profile, OptimizedProfile]:
        expect(background, Background)
        check_same(self.alphabet, data.alphabet)
        hmm = HMM._of(create(library.easel_build, self._native(background), data._handle))
        profile = hmm.to_profile(background)
        return hmm, profile, profile.to_optimized()

    def build(self, sequence: DigitalSequence, background: Background) -> tuple[HMM, Profile, OptimizedProfile]:
        """The profile of one sequence, in its three forms."""
        expect(sequence, DigitalSequence)
        return self._build(sequence, background)

    def build_msa(self, msa: DigitalMSA, background: Background) -> tuple[HMM, Profile, OptimizedProfile]:
        """The profile of an alignment, in its three forms. The alignment needs a name, and is not changed."""
        expect(msa, DigitalMSA)
        return self._build(msa, background)

    def _state(self) -> tuple[Any, ...]:
        return self.alphabet, self._settings
