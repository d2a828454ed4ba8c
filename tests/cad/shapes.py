"""Running the tool, and asking OpenCASCADE about what it wrote."""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GCPnts import GCPnts_AbscissaPoint
from OCP.GProp import GProp_GProps
from OCP.Interface import Interface_Static
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Reader, STEPControl_Writer
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from wires import Shape

ROOT = Path(__file__).resolve().parents[2]
TOOL = sys.argv[1]


def run(*arguments: object) -> Any:
    done = subprocess.run(
        [TOOL, *map(str, arguments), "--json"], capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, f"{arguments}: {done.stderr}"
    return json.loads(done.stdout)


def save(shape: Shape, path: Path, unit: str, schema: str) -> None:
    writer = STEPControl_Writer()
    assert Interface_Static.SetCVal_s("write.step.unit", unit)
    assert Interface_Static.SetCVal_s("write.step.schema", schema)
    assert Interface_Static.SetIVal_s("write.step.assembly", 2)
    writer.Model(True)
    writer.Transfer(shape, STEPControl_AsIs)
    writer.Write(str(path))


def load(path: Path) -> Shape:
    """In millimetres."""
    reader = STEPControl_Reader()
    reader.ReadFile(str(path))
    assert reader.TransferRoots() == 1, path
    assert BRepCheck_Analyzer(reader.OneShape()).IsValid(), path
    return reader.OneShape()


def parts(shape: Shape, kind: object) -> Iterator[Shape]:
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def lone_edges(shape: Shape) -> list[Shape]:
    edges = [TopoDS.Edge(edge) for edge in parts(shape, TopAbs_EDGE)]
    return [e for e in edges if not BRep_Tool.Degenerated_s(e) and sum(map(e.IsSame, edges)) == 1]


def length(edges: list[Shape]) -> float:
    return float(
        sum(GCPnts_AbscissaPoint.Length_s(BRepAdaptor_Curve(edge), 1e-10) for edge in edges)
    )


def area(shape: Shape) -> float:
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(shape, properties, 1e-10)
    return float(properties.Mass())


def assert_close(found: float, expected: float, tolerance: float, what: object) -> None:
    assert abs(found / expected - 1) <= tolerance, f"{what}: {found} is not {expected}"
