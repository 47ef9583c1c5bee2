"""What pyhmmer 0.12 has and this package lacks. Using any of it raises errors.Unsupported.

The classes can still be imported, so a tool that names one only in an annotation goes on working.
"""

from types import ModuleType
from typing import Any, NoReturn

from ._base import Subscriptable
from .errors import Unsupported

CLASSES = {
    "easel": "",
    "plan7": "",
}

ATTRIBUTES: dict[str, str] = {}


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
