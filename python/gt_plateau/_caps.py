"""Closing the holes of a mesh."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _bridge, _native
from ._errors import PlateauError


def cap(
    vertices: ArrayLike,
    faces: ArrayLike,
    *,
    loops: Sequence[int] | None = None,
    max_length: float | None = None,
    join_tolerance: float | None = None,
    threads: int | None = None,
) -> _bridge.Mesh:
    """Closes the holes of a mesh of triangles with soap films, and gives its vertices and faces.

    The old ones come first, unchanged. `loops` count from 1, the longest first, and those longer
    than `max_length` stay open. So does the outer edge of a sheet, with a warning.
    """
    _bridge.refuse_masks(faces, "the faces")
    points, corners = _bridge.points(vertices, "the vertices"), np.asarray(faces)
    if points.ndim != 2 or corners.ndim != 2 or corners.shape[1] != 3:
        raise PlateauError("the vertices and the faces must each have the shape (n, 3)")
    if not ((corners >= 0) & (corners < len(points)) & (corners % 1 == 0)).all():
        raise PlateauError(f"a face must hold whole numbers from 0 to {len(points) - 1}")
    options = {
        "loops": loops,
        "max_length": max_length,
        "join_tolerance": join_tolerance,
        "threads": threads,
    }
    arrays = points.tobytes(), corners.astype(np.uint32).tobytes()
    closed = _bridge.call(lambda: _native.cap(*arrays, _bridge.keywords(options)))
    return _bridge.mesh(*closed)
