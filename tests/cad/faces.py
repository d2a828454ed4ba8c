"""faces.py TOOL: OpenCASCADE reads, measures, cuts and thickens what --one-face writes."""

import json
import re
import tempfile
from collections.abc import Iterator
from math import comb
from pathlib import Path
from typing import Any

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepOffset import BRepOffset_MakeOffset, BRepOffset_Skin
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakePrism
from OCP.GeomAbs import GeomAbs_Arc, GeomAbs_C2, GeomAbs_Intersection, GeomAbs_Plane
from OCP.gp import gp_Pnt, gp_Vec
from OCP.GProp import GProp_GProps
from OCP.Message import Message
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_SOLID, TopAbs_VERTEX
from OCP.TopoDS import TopoDS

from shapes import ROOT, area, assert_close, length, load, lone_edges, parts, run, save
from wires import Shape, random_wires, wires

ROUNDED = ("bent-", "raised-l", "concave")


def points_of(film: Any) -> Any:
    """A grid on each of the film's patches, from their control points alone."""
    nets = np.array([patch["net"] for patch in film["patches"]])
    degree, t = nets.shape[1] - 1, np.linspace(0, 1, 3 if len(nets) > 20 else 7)
    basis = np.array([comb(degree, k) * t**k * (1 - t) ** (degree - k) for k in range(degree + 1)])
    return np.einsum("ia,jb,pijc->pabc", basis, basis, nets, optimize=True).reshape(-1, 3)


def check_distances(name: str, face: Shape, film: Any, stated: float, size: float) -> None:
    assert film["face_deviation"] <= (5e-3 if name.startswith(ROUNDED) else 1e-4) * size, name
    surface = ShapeAnalysis_Surface(BRep_Tool.Surface_s(face))
    points = points_of(film)
    for point in points[:: len(points) // 60 + 1]:
        surface.ValueOfUV(gp_Pnt(*point), 1e-9 * size)
        assert surface.Gap() <= film["face_deviation"] + 1e-8 * size, (name, point)
    for edge in map(TopoDS.Edge, parts(face, TopAbs_EDGE)):
        curve, trace = BRepAdaptor_Curve(edge), BRepAdaptor_Curve(edge, face)
        for t in np.linspace(curve.FirstParameter(), curve.LastParameter(), 23):
            assert curve.Value(t).Distance(trace.Value(t)) <= stated, name


def check_cut(name: str, face: Shape, points: Any, size: float, stated: float) -> None:
    # A plane within a few tolerances of a corner may graze an edge, where no cut is defined.
    corners = np.array([BRep_Tool.Pnt_s(TopoDS.Vertex(v)).X() for v in parts(face, TopAbs_VERTEX)])
    tries = (points.mean(axis=0) + size * np.array([0.013 + 0.02 * k, -1, -1]) for k in range(9))
    corner = next(own for own in tries if np.abs(corners - own[0]).min() > 5 * stated)
    box = BRepPrimAPI_MakeBox(gp_Pnt(*corner), size, 2 * size, 2 * size).Shape()
    halves = [operation(face, box).Shape() for operation in (BRepAlgoAPI_Cut, BRepAlgoAPI_Common)]
    assert all(BRepCheck_Analyzer(half).IsValid() and area(half) > 0 for half in halves), name
    assert_close(sum(map(area, halves)), area(face), 1e-3, name)


def check_thickening(name: str, face: Shape, thickness: float, join: object) -> None:
    offset = BRepOffset_MakeOffset()
    offset.Initialize(face, thickness, 1e-6, BRepOffset_Skin, False, False, join, True)
    offset.MakeOffsetShape()
    assert offset.IsDone() and BRepCheck_Analyzer(offset.Shape()).IsValid(), name
    assert len(list(parts(offset.Shape(), TopAbs_SOLID))) == 1, name
    # Each of OpenCASCADE's two ways to the volume of a thin solid is at times off by a tenth.
    expected, properties = area(face) * abs(thickness), GProp_GProps()
    BRepGProp.VolumeProperties_s(offset.Shape(), properties)
    if abs(abs(properties.Mass()) / expected - 1) > 0.04:
        BRepMesh_IncrementalMesh(offset.Shape(), abs(thickness) / 20)
        BRepGProp.VolumeProperties_s(offset.Shape(), properties, False, False, True)
    assert_close(abs(properties.Mass()), expected, 0.04, name)


def sources(folder: Path) -> Iterator[tuple[str, Path]]:
    frames = json.loads((ROOT / "tests/cases/wires.json").read_text())
    listed = [(name, frame["curves"]) for name, frame in frames.items()]
    for name, curves in [*listed, *random_wires(0), *random_wires(1)]:
        (folder / "wire.json").write_text(json.dumps({"curves": curves}))
        yield name, folder / "wire.json"
    yield from ((path.stem, path) for path in sorted((ROOT / "tests/cases/corners").iterdir()))


def check_faces(folder: Path) -> None:
    for count, (name, source) in enumerate(sources(folder)):
        film = run("film", source, "--one-face", "-o", folder / "face.step")["films"][0]
        (face,) = map(TopoDS.Face, parts(load(folder / "face.step"), TopAbs_FACE))
        points, surface = points_of(film), BRepAdaptor_Surface(face)
        size = float(np.linalg.norm(np.ptp(points, axis=0)))
        is_flat = np.linalg.svd(points - points[0], compute_uv=False)[2] < 1e-9 * size
        assert (surface.GetType() == GeomAbs_Plane) == is_flat, name
        assert min(surface.UContinuity().value, surface.VContinuity().value) >= GeomAbs_C2.value
        assert_close(area(face), film["area"], 1e-3 if name.startswith(ROUNDED) else 2e-5, name)
        stated = re.findall(r"UNIT\(LENGTH_MEASURE\((.*?)\)", (folder / "face.step").read_text())
        check_distances(name, face, film, float(stated[0]), size)
        check_cut(name, face, points, size, float(stated[0]))
        side, join = [(1, GeomAbs_Arc), (-1, GeomAbs_Intersection)][count % 2]
        check_thickening(name, face, side * size / 100, join)
    print(f"{count + 1} faces are valid, and can be cut and thickened")


def check_sewing(folder: Path) -> None:
    """A wall stands on the user's wire, and the face closes it."""
    for name, wire, _ in wires():
        if name in ("circle", "rational", "segment", "hexagon", "saddle", "trimmed"):
            save(wire, folder / "wire.step", "MM", "AP214IS")
            run("film", folder / "wire.step", "--one-face", "-o", folder / "face.step")
            face, given = load(folder / "face.step"), lone_edges(wire)
            assert len(lone_edges(face)) == len(given), name
            assert_close(length(lone_edges(face)), length(given), 1e-9, name)
            sewing = BRepBuilderAPI_Sewing(1e-6)
            sewing.Add(face)
            sewing.Add(BRepPrimAPI_MakePrism(wire, gp_Vec(-30, -40, -50)).Shape())
            sewing.Perform()
            assert sewing.NbFreeEdges() == len(given), name
    print("faces sew to walls on their wires")


if __name__ == "__main__":
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    with tempfile.TemporaryDirectory() as temporary:
        check_faces(Path(temporary))
        check_sewing(Path(temporary))
