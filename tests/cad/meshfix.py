"""meshfix.py TOOL: times `cap` beside MeshFix, on bumpy spheres with holes. It needs pymeshfix."""

import importlib
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import trimesh

TOOL = sys.argv[1]
RUNS = 3
# Subdivisions of an icosahedron, holes, and their radius.
MESHES = [(6, 5, 0.4), (6, 62, 0.08), (7, 250, 0.04), (8, 1000, 0.02)]


def scan(subdivisions: int, holes: int, radius: float) -> Any:
    random = np.random.default_rng(1)
    sphere = trimesh.creation.icosphere(subdivisions)
    points, faces = np.array(sphere.vertices), np.array(sphere.faces)
    heights = 1 - (2 * np.arange(holes) + 1) / holes
    turns, widths = 2.4 * np.arange(holes), np.sqrt(1 - heights**2)
    is_gone = np.zeros(len(points), bool)
    for centre in np.c_[widths * np.cos(turns), widths * np.sin(turns), heights]:
        is_gone |= points @ centre > np.cos(radius)
    bumps = 1 + 0.15 * np.sin(3 * points[:, [1]]) * np.cos(4 * points[:, [0]])
    points = points * bumps + random.normal(0, 0.05 / 2**subdivisions, points.shape)
    mesh = trimesh.Trimesh(
        points.astype(np.float32), faces[~is_gone[faces].any(axis=1)], process=False
    )
    mesh.remove_unreferenced_vertices()
    return mesh


def ours(path: Path, *options: str) -> tuple[float, float]:
    """The seconds of a whole run that writes nothing, and the area of its caps."""
    start = time.perf_counter()
    done = subprocess.run(
        [TOOL, "cap", path, "--json", "--threads", "1", *options], capture_output=True, check=True
    )
    return time.perf_counter() - start, sum(
        hole["area"] for hole in json.loads(done.stdout)["holes"]
    )


def theirs(mesh: Any) -> tuple[float, float, float]:
    """The seconds to link the faces and to fill, and the area of the filling."""
    fixer = importlib.import_module("pymeshfix").PyTMesh()
    fixer.set_quiet(True)
    points, faces = np.array(mesh.vertices), np.array(mesh.faces, np.int32)
    start = time.perf_counter()
    fixer.load_array(points, faces)
    linked = time.perf_counter()
    fixer.fill_small_boundaries(0, True)
    filled = time.perf_counter()
    points, faces = fixer.return_arrays()
    area = trimesh.Trimesh(points, faces, process=False).area - mesh.area
    return linked - start, filled - linked, area


def main() -> None:
    print("| triangles | holes | read | cap | fair | links | fills | time ratio | area ratio |")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "scan.ply"
        for subdivisions, holes, radius in MESHES:
            mesh, runs = scan(subdivisions, holes, radius), range(RUNS if subdivisions < 8 else 1)
            mesh.export(path)
            reading = min(ours(path, "--max-length", "1e-9")[0] for _ in range(RUNS))
            whole, area = min(ours(path) for _ in range(RUNS))
            fair = min(ours(path, "--fair")[0] for _ in runs)
            links, fills, their_area = np.min([theirs(mesh) for _ in runs], axis=0)
            times = " | ".join(
                f"{1e3 * t:,.0f} ms"
                for t in (reading, whole - reading, fair - reading, links, fills)
            )
            ratios = f"{fills / (whole - reading):.1f} | {their_area / area:.4f}"
            print(f"| {len(mesh.faces):,} | {holes} | {times} | {ratios} |", flush=True)


if __name__ == "__main__":
    main()
