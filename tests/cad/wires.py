"""Wires that OpenCASCADE builds, in millimetres, each with its least area where that is known."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import acosh, cos, cosh, pi, sin, sinh
from random import Random
from typing import Any

from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_NurbsConvert,
)
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.collections import HArray1_gp_Pnt
from OCP.GC import GC_MakeArcOfCircle
from OCP.GeomAPI import GeomAPI_Interpolate
from OCP.gp import gp_Ax1, gp_Ax2, gp_Circ, gp_Dir, gp_Elips, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Compound

Point = tuple[float, float, float]
# The bindings have no type stubs.
Shape = Any


def compound(*shapes: Shape) -> Shape:
    whole, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(whole)
    for shape in shapes:
        builder.Add(whole, shape)
    return whole


def edge(*arguments: object) -> Shape:
    return BRepBuilderAPI_MakeEdge(*arguments).Edge()


def wire(*edges: Shape) -> Shape:
    builder = BRepBuilderAPI_MakeWire()
    for one in edges:
        builder.Add(one)
    return builder.Wire()


def polygon(corners: Sequence[Point]) -> Shape:
    builder = BRepBuilderAPI_MakePolygon()
    for corner in corners:
        builder.Add(gp_Pnt(*corner))
    builder.Close()
    return builder.Wire()


def spline(points: Sequence[Point], is_closed: bool) -> Shape:
    array = HArray1_gp_Pnt(1, len(points))
    for place, point in enumerate(points, 1):
        array.SetValue(place, gp_Pnt(*point))
    through = GeomAPI_Interpolate(array, is_closed, 1e-9)
    through.Perform()
    return through.Curve()


def placed(shape: Shape, angle: float, shift: Point) -> Shape:
    motion = gp_Trsf()
    motion.SetRotation(gp_Ax1(gp_Pnt(), gp_Dir(0, 0.6 * bool(shift[0]), 0.8)), angle)
    motion.SetTranslationPart(gp_Vec(*shift))
    return shape.Moved(TopLoc_Location(motion))


def wires() -> Iterator[tuple[str, Shape, float | None]]:
    tilted = gp_Ax2(gp_Pnt(5, -7, 3), gp_Dir(1, 2, 3))
    circle, ellipse = gp_Circ(tilted, 20), gp_Elips(tilted, 30, 12)
    yield "circle", wire(edge(circle)), 400 * pi
    yield "ellipse", wire(edge(ellipse)), 360 * pi
    yield "rational", BRepBuilderAPI_NurbsConvert(wire(edge(ellipse))).Shape(), 360 * pi
    yield (
        "split-ellipse",
        compound(edge(ellipse, 5, 7), edge(ellipse, 7, 5 + 2 * pi).Reversed()),
        360 * pi,
    )

    start, end = gp_Pnt(20, 0, 0), gp_Pnt(0, 20, 0)
    long_way = edge(GC_MakeArcOfCircle(start, gp_Pnt(-20, 0, 0), end).Value())
    yield "segment", compound(edge(start, end), long_way), 300 * pi + 200

    cube = [(1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 1, 1), (0, 0, 1), (1, 0, 1)]
    hexagon = polygon([(40 * x, 40 * y, 40 * z) for x, y, z in cube])
    yield "hexagon", hexagon, None
    yield "far-hexagon", compound(placed(hexagon, 1, (3000, -500, 80))), None

    turns = [k * pi / 4 for k in range(8)]
    saddle = spline([(30 * cos(t), 30 * sin(t), 10 * cos(2 * t)) for t in turns], True)
    yield "saddle", wire(edge(saddle)), None
    period = saddle.LastParameter()
    yield "split-saddle", compound(edge(saddle, 9, 100), edge(saddle, 100, 9 + period)), None
    arch = spline([(-10, 0, -9), (0, 0, 0), (20, -4, 9), (40, 0, 0), (55, 0, -9)], False)
    ends = [arch.Value(t) for t in (15, 55)]
    tip = gp_Pnt(20, 35, 0)
    yield "trimmed", compound(edge(arch, 15, 55), *(edge(one, tip) for one in ends)), None

    # The catenoid r = 10 cosh(z / 10), from one ring that an assembly places twice.
    reach = acosh(1.1)
    ring = wire(edge(gp_Circ(gp_Ax2(), 10 * cosh(reach))))
    rings = compound(*(placed(ring, side, (0, 0, 10 * side * reach)) for side in (-1, 1)))
    yield "rings", rings, 100 * pi * (2 * reach + sinh(2 * reach))

    plate = BRepBuilderAPI_MakeFace(polygon([(0, 0, 0), (50, 0, 0), (50, 30, 0), (0, 30, 0)]))
    plate.Add(wire(edge(gp_Circ(gp_Ax2(gp_Pnt(20, 15, 0), gp_Dir(0, 0, -1)), 6))))
    yield "plate", plate.Face(), 1500 - 36 * pi
    yield (
        "walls",
        BRepPrimAPI_MakePrism(
            wire(edge(saddle, 0, 40), edge(saddle, 40, 90)), gp_Vec(0, 0, 25)
        ).Shape(),
        None,
    )
    yield "tube", BRepPrimAPI_MakePrism(wire(edge(circle)), gp_Vec(2, 4, 6)).Shape(), None


def random_wires(seed: int) -> Iterator[tuple[str, list[object]]]:
    """One wire of each kind, as the curves of a JSON file."""
    draw = Random(seed).uniform

    def ring(radius: float, centre: Point, ripple: float) -> dict[str, object]:
        waves = [[(draw(-1, 1) * ripple / k, draw(0, 2 * pi)) for k in (2, 3, 4)] for _ in "rz"]
        points = []
        for t in (k * pi / 32 for k in range(64)):
            out, up = (sum(a * sin(k * t + p) for k, (a, p) in enumerate(w, 2)) for w in waves)
            offset = ((1 + out / 2) * cos(t), (1 + out / 2) * sin(t), up)
            points.append([c + radius * x for c, x in zip(centre, offset, strict=True)])
        return {"samples": [*points, points[0]]}

    def corners(count: int, inner: float, height: float) -> list[list[float]]:
        polar = [(draw(inner, 50), 2 * pi * (k + draw(0, 0.5)) / count) for k in range(count)]
        points = [[r * cos(t), r * sin(t), draw(-height, height)] for r, t in polar]
        return [*points, points[0]]

    def arc(a: list[float], b: list[float]) -> dict[str, object]:
        share = draw(0.9, 1.15) / 2
        return {"arc": [a, [share * (p + q) + draw(-4, 4) for p, q in zip(a, b, strict=True)], b]}

    yield "smooth", [ring(50, (0, 0, 0), 0.6)]
    yield "convex", [{"polyline": corners(5, 45, 20)}]
    yield "concave", [{"polyline": corners(9, 18, 8)}]
    yield "arcs", [arc(a, b) for a, b in pairwise(corners(4, 45, 15))]
    yield "holes", [ring(50, (900, 0, 0), 0.3), *(ring(9, (x, 0, 3), 0.2) for x in (880, 920))]
    yield "tube", [ring(50, (0, 0, 0), 0.1), ring(draw(40, 50), (draw(0, 8), 0, 35), 0.1)]
