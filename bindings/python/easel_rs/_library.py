"""Finds the shared library, and tells ctypes what easel_rs.h declares."""

import ctypes
import os
import sys
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint16, c_uint32, c_void_p
from typing import Any

INTERFACE = 1


class CValue(ctypes.Structure):
    """The header's easel_value."""

    _fields_ = (("kind", c_uint32), ("integer", c_int64), ("real", c_double), ("data", c_void_p), ("size", c_size_t))


SOURCE = ctypes.CFUNCTYPE(None, c_void_p, c_void_p, c_size_t, POINTER(c_size_t))

ERROR = OBJECT = ARRAY = c_void_p
TEXT = c_char_p
SIZE = c_size_t
NEW = POINTER(c_void_p)
VALUE = POINTER(CValue)

# What each function returns, and then what it takes.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "easel_interface": (c_uint32,),
    "easel_version": (TEXT,),
    "easel_error_kind": (c_uint32, ERROR),
    "easel_error_code": (c_int32, ERROR),
    "easel_error_message": (TEXT, ERROR),
    "easel_error_free": (None, ERROR),
    "easel_value_clear": (None, VALUE),
    "easel_take_warnings": (ERROR, VALUE),
    "easel_free": (None, OBJECT),
    "easel_get": (ERROR, OBJECT, TEXT, VALUE),
    "easel_set": (ERROR, OBJECT, TEXT, VALUE),
    "easel_item": (ERROR, OBJECT, SIZE, NEW),
    "easel_derive": (ERROR, OBJECT, TEXT, TEXT, NEW),
    "easel_equal": (ERROR, OBJECT, OBJECT, POINTER(c_uint32)),
    "easel_write": (ERROR, OBJECT, TEXT, TEXT, VALUE),
    "easel_new_alphabet": (ERROR, TEXT, NEW),
    "easel_new_sequence": (ERROR, TEXT, ARRAY, SIZE, NEW),
    "easel_new_alignment": (ERROR, TEXT, ARRAY, SIZE, NEW),
    "easel_open": (ERROR, TEXT, TEXT, TEXT, NEW),
    "easel_open_stream": (ERROR, TEXT, TEXT, SOURCE, c_void_p, TEXT, NEW),
    "easel_read": (ERROR, OBJECT, ARRAY, SIZE, SIZE, POINTER(c_size_t)),
    "easel_press": (ERROR, TEXT),
    "easel_new_builder": (ERROR, TEXT, TEXT, NEW),
    "easel_build": (ERROR, OBJECT, OBJECT, NEW),
    "easel_search": (ERROR, TEXT, OBJECT, ARRAY, SIZE, ARRAY, SIZE, TEXT, NEW),
    "easel_align": (ERROR, OBJECT, ARRAY, SIZE, TEXT, NEW),
    "easel_connect": (ERROR, TEXT, c_uint16, NEW),
    "easel_wait": (ERROR, OBJECT, c_uint32, POINTER(c_uint32)),
    "easel_next": (ERROR, OBJECT, NEW),
    "easel_sort": (ERROR, OBJECT, TEXT),
    "easel_merge": (ERROR, ARRAY, SIZE, NEW),
    "easel_align_hits": (ERROR, OBJECT, ARRAY, SIZE, TEXT, NEW),
    "easel_compare_ranking": (ERROR, OBJECT, ARRAY, SIZE, POINTER(c_size_t)),
    "easel_new_iteration": (ERROR, OBJECT, NEW),
    "easel_begin_round": (ERROR, OBJECT, OBJECT, NEW),
    "easel_end_round": (ERROR, OBJECT, OBJECT, NEW),
}


def find() -> str:
    """The path in EASEL_RS_LIBRARY, or else the library beside this file."""
    name = {"win32": "easelrs.dll", "darwin": "libeaselrs.dylib"}.get(sys.platform, "libeaselrs.so")
    return os.path.abspath(os.environ.get("EASEL_RS_LIBRARY") or os.path.join(os.path.dirname(__file__), name))


def load(kind: type[ctypes.CDLL]) -> ctypes.CDLL:
    path = find()
    try:
        loaded = kind(path)
        offered = loaded.easel_interface()
    except (OSError, AttributeError) as error:
        raise ImportError(
            f"easel_rs cannot load its library: {error}. "
            "Build it with `cargo build --release -p easel-capi`, and give its path in EASEL_RS_LIBRARY."
        ) from None
    if offered < INTERFACE:
        raise ImportError(f"{path} has interface {offered}, but this easel_rs needs {INTERFACE}")
    for name, (result, *arguments) in SIGNATURES.items():
        function = getattr(loaded, name)
        function.restype = result
        function.argtypes = arguments
    return loaded


# Calls through `library` let go of the GIL. Those through `quick` keep it: for a call of a microsecond,
# getting it back from a busy thread would cost thousands of times as much.
library = load(ctypes.CDLL)
quick = load(ctypes.PyDLL)

VERSION: str = quick.easel_version().decode()
