"""What pyhmmer 0.12 has and this package lacks. Using any of it raises errors.Unsupported.

The classes can still be imported, so a tool that names one only in an annotation goes on working.
"""

from types import ModuleType
from typing import Any, NoReturn

from ._base import Subscriptable
from .errors import Unsupported

CLASSES = {
    "easel": "Bitfield Randomness SSIReader SSIWriter Vector VectorD VectorF VectorI VectorU8"
    " Matrix MatrixD MatrixF MatrixI MatrixU8",
    "plan7": "Offsets ProfileTransitions ScoreData TraceAligner Traces",
}

ATTRIBUTES = {
    "easel.GeneticCode": "description",
    "easel.TextSequence": "sample",
    "easel.DigitalSequence": "sample",
    "easel.MSA": "mark_fragments",
    "easel.DigitalMSA": "reverse_complement sample",
    "easel.SequenceFile": "index indexed parseinto",
    "easel.MSAFile": "index indexed",
    "plan7.Background": "null1 omega transition_probability",
    "plan7.Builder": "randomness",
    "plan7.Cutoffs": "as_vector",
    "plan7.EvalueParameters": "as_vector",
    "plan7.HMM": "emit_alignment emit_sequence sample scale zero",
    "plan7.IterativeSearch": "pipeline ranking targets",
    "plan7.Pipeline": "L_HINT M_HINT arguments opt profile randomness",
    "plan7.Profile": "allocM clear emission_scores emit_sequence msv_filter offsets",
    "plan7.OptimizedProfile": "allocM compositions msv_filter offsets ssv_filter write"
    " base_b base_w bias_b ddbound_w ncj_roundoff rbv rfv sbv scale_b scale_w tbm tec tfv tjb xf",
    "plan7.Trace": "expected_accuracy posterior_probabilities score",
    "daemon.Client": "socket",
}


class LackingAttribute:
    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, owner: object, cls: type) -> Any:
        # Tools that look through a class, such as help(), must not fail. For them it is a function that does.
        return self if owner is None else self()

    def __set__(self, owner: object, value: object) -> NoReturn:
        self()

    def __call__(self, *arguments: object, **keywords: object) -> NoReturn:
        raise Unsupported(self.name)


class LackingClass(type):
    def __call__(cls, *arguments: object, **keywords: object) -> NoReturn:
        raise Unsupported(cls.__name__)

    def __getattr__(cls, name: str) -> NoReturn:
        if name.startswith("_"):
            raise AttributeError(name)
        raise Unsupported(cls.__name__)


def install(modules: dict[str, ModuleType]) -> None:
    for module, names in CLASSES.items():
        for name in names.split():
            setattr(modules[module], name, LackingClass(name, (Subscriptable,), {}))
    for place, names in ATTRIBUTES.items():
        module, cls = place.split(".")
        for name in names.split():
            setattr(getattr(modules[module], cls), name, LackingAttribute(f"{cls}.{name}"))
