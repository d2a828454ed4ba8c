"""check.py TOOL: OpenCASCADE reads the tool's STEP files, and trimesh and admesh its meshes."""

import re
import subprocess
import tempfile
from pathlib import Path

import trimesh
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeVertex
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.Message import Message
from OCP.TopAbs import TopAbs_SHELL

from shapes import ROOT, area, assert_close, length, load, lone_edges, parts, run, save
from wires import compound, wires

REPAIRS = r"(?:disconnected facets|Degenerate \w+|Edges fixed|Facets \w+|Backwards \w+) *: *(\d+)"


def check_round_trip(folder: Path) -> None:
    for name, wire, least in wires():
        for unit, millimetres, schema in [
            ("MM", 1, "AP214IS"),
            ("INCH", 25.4, "AP203"),
            ("INCH", 25.4, "AP242DIS"),
        ]:
            source, result = folder / f"{name}-{schema}.step", folder / "film.step"
            save(wire, source, unit, schema)
            film = run("film", source, "-o", result, "--title", "it's #1=(é);\n/* \\")["films"][0]
            ours, shape = film["area"] * millimetres**2, load(result)
            assert ("INCH" in result.read_text()) == (unit == "INCH"), source
            assert len(list(parts(shape, TopAbs_SHELL))) == 1, source
            assert_close(area(shape), ours, 1e-6, source)
            # Where no area is known, the units and schemas must agree on one.
            least = least or ours
            assert_close(ours, least, 1e-6, source)

            free, given = lone_edges(shape), lone_edges(wire)
            assert_close(length(free), length(given), 1e-6, source)
            for curve in map(BRepAdaptor_Curve, free):
                middle = curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2)
                vertex = BRepBuilderAPI_MakeVertex(middle).Vertex()
                assert BRepExtrema_DistShapeShape(vertex, compound(*given)).Value() < 1e-5, source
        print(f"{name}: area {least:.6f} mm², in three schemas and two units")


def check_solved_patches(folder: Path) -> None:
    for name, free in [
        ("tests/cases/cube.bpt", 0),
        ("tests/cases/mixed-degrees.bpt", 6),
        ("examples/sail.json", 3),
    ]:
        patches = run("solve", ROOT / name, "--method", "area", "-o", folder / "solved.stp")[
            "patches"
        ]
        shape = load(folder / "solved.stp")
        assert_close(area(shape), sum(patch["area"] for patch in patches), 1e-6, name)
        assert len(lone_edges(shape)) == free, name


def assert_needs_no_repair(stl: Path) -> None:
    # admesh prints the 80 bytes of the header, and then whatever follows them in its memory.
    report = subprocess.check_output(["admesh", stl], text=True, errors="replace")
    assert re.findall(REPAIRS, report) == ["0"] * 7 and re.search(r"parts *: *1\b", report), report


def check_solids(folder: Path) -> None:
    for name, thickness in [("five-point-sail", 0.02), ("hexagon", 0.01), ("catenoid", 0.02)]:
        files = [folder / f"solid.{extension}" for extension in ("stl", "ply", "obj")]
        outputs = [word for file in files for word in ("-o", file)]
        film = run("film", ROOT / f"examples/{name}.json", "--thickness", thickness, *outputs)[
            "films"
        ][0]
        for file in files:
            mesh = trimesh.load_mesh(file, process=file.suffix == ".stl")
            assert mesh.is_watertight and mesh.is_winding_consistent, (name, file)
            assert_close(mesh.volume, film["area"] * thickness, 2e-3, (name, file))
        assert_needs_no_repair(files[0])
        print(f"{name}: a watertight solid in three formats")


def check_caps(folder: Path) -> None:
    sphere = trimesh.creation.icosphere(4)
    x, y, z = sphere.triangles_center.T
    is_gone = (z > 0.8 + 0.1 * x * y) | ((abs(z) < 0.1) & (x < 0.5)) | (z < -0.98)
    scan = trimesh.Trimesh(sphere.vertices, sphere.faces[~is_gone])
    for extension in ("obj", "ply", "off", "stl"):
        source, result = folder / f"scan.{extension}", folder / f"capped.{extension}"
        scan.export(source)
        holes = run("cap", source, "-o", result)["holes"]
        before, after = trimesh.load_mesh(source), trimesh.load_mesh(result)
        assert len(holes) == 3 and after.is_volume, extension
        assert (after.triangles[: len(before.faces)] == before.triangles).all(), extension
        assert_close(after.area - before.area, sum(hole["area"] for hole in holes), 1e-5, extension)
    assert_needs_no_repair(result)
    print("caps: watertight in four formats")


def main() -> None:
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    with tempfile.TemporaryDirectory() as name:
        for check in (check_round_trip, check_solved_patches, check_solids, check_caps):
            check(Path(name))


if __name__ == "__main__":
    main()
