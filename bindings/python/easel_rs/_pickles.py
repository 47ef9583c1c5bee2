"""Opens the package's pickles. They name this module and `restore`, so neither may ever be renamed.

A pickle holds FORMAT, the public name of a class, and the tuple that its `_state` gave. Changing any such
tuple makes a new version, and the old one must go on being read.
"""

from typing import Any

FORMAT = "easel-pickle 1"


def restore(format: str, name: str, state: tuple[Any, ...]) -> Any:
    # These import this module, and so cannot be imported before it is complete.
    from . import easel, plan7

    if format != FORMAT:
        raise ValueError(f"this pickle is in the format '{format}', of a later easel_rs")
    cls = getattr(easel if name in easel.__all__ else plan7, name)
    return cls._restore(*state)
