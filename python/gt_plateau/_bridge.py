"""From Python's values to the native half's, and back."""

import json
import os
import re
import sys
import warnings
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._errors import BadOption, PlateauError, PlateauWarning

Floats: TypeAlias = NDArray[np.float64]
Mesh: TypeAlias = tuple[Floats, NDArray[np.int64]]
Path: TypeAlias = str | os.PathLike[str]
R = TypeVar("R")


def reworded(message: str) -> str:
    """The tool's message, with its options as keywords. Lines of the JSON mean nothing here."""
    message = re.sub(r"^the input: (line \d+(, column \d+)?: )?", "", message)
    option = r"(?<![\w/-])--([a-z][a-z-]*)(?: <[^>]*>)?"
    return re.sub(option, lambda found: found[1].replace("-", "_"), message)


def warn(message: str, kind: type[Warning] = PlateauWarning) -> None:
    """Names the caller's line, however deep in the package this is."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(reworded(message), kind, stacklevel=level)


def call(native: Callable[[], tuple[R, str, list[tuple[str, str]]]]) -> tuple[R, str]:
    """Gives the result, and the report."""
    try:
        result, report, remarks = native()
    except _native.Refusal as refusal:
        is_usage, message = refusal.args
        raise (BadOption if is_usage else PlateauError)(reworded(message)) from None
    for _, remark in remarks:
        warn(remark)
    return result, report


def request(
    source: str, options: Mapping[str, Any], content: bytes = b""
) -> tuple[list[str], bytes, int]:
    """The tool's arguments for these keywords. The source "-" is `content`."""
    arguments = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, bool | np.bool_):
            arguments += [flag] if value else []
        elif isinstance(value, str | os.PathLike):
            arguments.append(f"{flag}={os.fspath(value)}")
        elif value is not None:
            arguments.append(f"{flag}={','.join(map(str, np.ravel(value).tolist()))}")
    threads = options.get("threads")
    is_count = isinstance(threads, int | np.integer) and 0 < threads <= 1024
    return [*arguments, "--", source], content, int(threads or 0) if is_count else 0


def file_name(path: Path) -> str:
    """Raises what `open` would, for a file that is not there."""
    os.stat(path)
    return os.path.join(".", "-") if os.fspath(path) == "-" else os.fspath(path)


def as_json(document: object) -> bytes:
    def plain(value: object) -> object:
        if isinstance(value, np.ndarray | np.generic):
            return floats(value).tolist() if value.dtype.kind not in "iuO" else value.tolist()
        raise TypeError(f"a wire cannot hold a {type(value).__name__}")

    try:
        return json.dumps(document, default=plain, allow_nan=False).encode()
    except ValueError:
        raise PlateauError("a number is NaN or infinite") from None


def floats(values: ArrayLike) -> Floats:
    if np.iscomplexobj(values):
        raise TypeError("coordinates must be real")
    return np.asarray(values, dtype=np.float64)


def points(values: ArrayLike, what: str) -> Floats:
    array = floats(values)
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
