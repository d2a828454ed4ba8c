"""From Python's values to the native half's, and back."""

import json
import os
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._errors import BY_CAUSE, BY_KIND, BadOption, NoFilm, PlateauError, PlateauWarning, Slack

Floats: TypeAlias = NDArray[np.float64]
Mesh: TypeAlias = tuple[Floats, NDArray[np.int64]]
Path: TypeAlias = str | os.PathLike[str]
R = TypeVar("R")


def warn(message: str, kind: type[Warning] = PlateauWarning) -> None:
    """Names the caller's line, however deep in the package this is."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, kind, stacklevel=level)


def exception(fault: _native.Fault) -> PlateauError:
    """The exception of the right class for a fault, with the fault's fields."""
    kind = (
        BY_CAUSE.get(fault.cause, NoFilm) if fault.cause else BY_KIND.get(fault.kind, PlateauError)
    )
    error = kind(fault.message)
    error.kind = fault.kind
    error.cause = fault.cause
    error.place = tuple(fault.place) if fault.place else None
    error.line = fault.line
    error.curves = tuple(fault.curves)
    if isinstance(error, Slack) and fault.holding:
        error.tension, error.sag = fault.holding
    return error


def call(native: Callable[[], tuple[R, list[str]]]) -> R:
    """Gives the result. A refusal becomes an exception, and each remark a warning."""
    try:
        result, remarks = native()
    except _native.Refusal as refusal:
        raise exception(refusal.args[0]) from None
    for remark in remarks:
        warn(remark)
    return result


def keywords(options: Mapping[str, Any]) -> dict[str, Any]:
    """A copy for the native half to use up, in which arrays are flat lists."""
    for name, value in options.items():
        if is_masked(value):
            raise BadOption(f"{name} has masked entries")
    return {
        name: np.ravel(value).tolist() if np.ndim(value) else value
        for name, value in options.items()
    }


def file_name(path: Path) -> str:
    """Raises what `open` would, for a file that is not there."""
    os.stat(path)
    return os.fsdecode(path)


def is_masked(values: object) -> bool:
    """Whether a mask hides any entry, in an array or in the arrays that a list holds."""
    if isinstance(values, np.ndarray) and values.dtype != object:
        return bool(np.ma.is_masked(values))
    if isinstance(values, np.ndarray):
        return bool(np.ma.is_masked(values)) or any(map(is_masked, values.flat))
    if isinstance(values, Sequence) and not isinstance(values, str | bytes):
        return any(map(is_masked, values))
    return False


def refuse_masks(values: object, what: str) -> None:
    """NumPy drops a mask as it converts, and would hand on the numbers that it hides."""
    if is_masked(values):
        raise PlateauError(f"some of {what} are masked; leave them out, or fill them in")


def as_json(document: object) -> bytes:
    def plain(value: object) -> object:
        if isinstance(value, Mapping):
            return dict(value)
        if isinstance(value, np.ndarray | np.generic):
            refuse_masks(value, "the numbers")
            return floats(value).tolist() if value.dtype.kind not in "iuO" else value.tolist()
        if isinstance(value, Sequence) and not isinstance(value, bytes):
            return list(value)
        raise TypeError(f"a wire cannot hold a {type(value).__name__}")

    try:
        return json.dumps(document, default=plain, allow_nan=False).encode()
    except PlateauError:
        raise
    except ValueError:
        raise PlateauError("a number is NaN or infinite") from None


def floats(values: ArrayLike, what: str = "the coordinates") -> Floats:
    refuse_masks(values, what)
    if np.iscomplexobj(values):
        raise TypeError("coordinates must be real")
    return np.asarray(values, dtype=np.float64)


def points(values: ArrayLike, what: str) -> Floats:
    array = floats(values, what)
    if array.shape[-1:] != (3,):
        raise PlateauError(f"{what} need a last axis of length 3, and have the shape {array.shape}")
    if not np.isfinite(array).all():
        raise PlateauError(f"{what} hold a number that is NaN or infinite")
    return array


def unpacked(numbers: bytes, *shape: int) -> Floats:
    return np.frombuffer(numbers).reshape(shape).copy()


def mesh(vertices: bytes, faces: bytes) -> Mesh:
    corners = np.frombuffer(faces, np.uint32).astype(np.int64)
    return unpacked(vertices, -1, 3), corners.reshape(-1, 3)
