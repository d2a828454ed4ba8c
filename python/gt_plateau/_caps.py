"""Closing the holes of a mesh."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _bridge, _native
from ._errors import BadOption, PlateauError


class Capped(tuple[_bridge.Floats, NDArray[np.int64]]):
    """The vertices and the faces of a capped mesh. `report` is the tool's JSON report."""

    report: dict[str, Any]

    @property
    def watertight(self) -> bool:
        """Whether every edge has exactly two faces."""
        return bool(self.report["watertight"])

    @property
    def open_edges(self) -> int:
        """How many edges have only one face."""
        return int(self.report["open_edges"])


def _bridges(bridge: Any) -> list[list[int]]:
    """One list of loops stands for one bridge."""
    _bridge.refuse_masks(bridge, "the loops of bridge")
    groups = (
        [] if bridge is None or len(bridge) == 0 else bridge if np.ndim(bridge[0]) else [bridge]
    )
    if not all(k == int(k) and 0 < k < 2**32 for group in groups for k in group):
        raise BadOption("bridge takes the numbers of loops, from 1")
    return [[int(k) for k in group] for group in groups]


def cap(
    vertices: ArrayLike,
    faces: ArrayLike,
    *,
    loops: Sequence[int] | None = None,
    max_length: float | None = None,
    fair: bool = False,
    bridge: Sequence[int] | Sequence[Sequence[int]] | None = None,
    weld: bool = False,
    join_tolerance: float | None = None,
    threads: int | None = None,
) -> Capped:
    """Closes the holes of a mesh of triangles with soap films, and gives its vertices and faces.

    The old ones come first, unchanged. `loops` count from 1, the longest first, and those longer
    than `max_length` stay open. So does the outer edge of a sheet, with a warning.

    fair    each cap continues the slope and the curvature round its hole
    bridge  one cap joins these loops, such as [1, 2]; a list of lists gives several such caps
    weld    merges the vertices of seams and hairline cracks that are within `join_tolerance`

    The old faces change only where vertices are merged: by `weld`, or where two holes touch.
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
        "fair": fair,
        "weld": weld,
        "join_tolerance": join_tolerance,
        "threads": threads,
    }
    arrays = points.tobytes(), corners.astype(np.uint32).tobytes()
    points_out, faces_out, report = _bridge.call(
        lambda: _native.cap(*arrays, _bridges(bridge), _bridge.keywords(options))
    )
    capped = Capped(_bridge.mesh(points_out, faces_out))
    capped.report = json.loads(report)
    return capped
