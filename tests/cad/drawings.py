"""drawings.py TOOL: the tool reads DXF files that ezdxf writes, and finds ezdxf's own curves."""

import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf.disassemble import recursive_decompose
from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout
from ezdxf.math import Matrix44, Vec3

TOOL = sys.argv[1]
SAGITTA = 1e-7
FIT = [(0, 0, 0), (1, 2, 0), (3, 2.5, 0), (5, 1, 0), (6, 0, 0)]

Sketch = Callable[[BaseLayout], object]
SKETCHES: dict[str, Sketch] = {
    "circle": lambda page: page.add_circle((1, 2, 3), 1.5),
    "arc": lambda page: [
        page.add_arc((1, 1), 2, 270, 180),
        page.add_line((-1, 1), (1, -1)),
    ],
    "ellipse": lambda page: page.add_ellipse((1, 0, 2), (3, 4, 0), 0.4),
    "elliptic arc": lambda page: [
        page.add_ellipse((0, 0), (3, 0), 0.5, math.pi, math.pi / 2),
        page.add_line((-3, 0), (0, 1.5)),
    ],
    "bulges": lambda page: page.add_lwpolyline(
        [(0, 0, 0.4), (4, 0, 0), (4, 3, -0.3), (0, 3, 1.5)],
        "xyb",
        close=True,
        dxfattribs={"elevation": 2},
    ),
    "old bulges": lambda page: page.add_polyline2d(
        [(0, 0, 0), (4, 0, 1), (4, 3, 0)], "xyb", close=True, dxfattribs={"elevation": (0, 0, -1)}
    ),
    "polyline in space": lambda page: page.add_polyline3d(
        [(0, 0, 0), (3, 0, 3), (3, 2, 3), (0, 2, 0)], close=True
    ),
    "rational spline": lambda page: [
        page.add_rational_spline(FIT, [1, 2, 0.5, 3, 1]),
        page.add_line(FIT[0], FIT[-1]),
    ],
    "periodic spline": lambda page: page.add_spline().set_closed(FIT),
    "fitted spline": lambda page: [page.add_spline(FIT), page.add_line(FIT[0], FIT[-1])],
}
OLD = ["circle", "arc", "old bulges", "polyline in space"]


def tilted(drawing: Drawing, sketch: Sketch) -> None:
    sketch(drawing.modelspace())
    for entity in drawing.modelspace():
        entity.transform(Matrix44.axis_rotate((1, 2, 0.5), 2.2) @ Matrix44.translate(7, -3, 2))


def in_blocks(drawing: Drawing, sketch: Sketch) -> None:
    """Stretched, mirrored and turned, two blocks deep."""
    sketch(drawing.blocks.new("inner", base_point=(1, -1, 0.5)))
    drawing.blocks.new("outer").add_blockref(
        "inner", (2, 3, 1), {"xscale": -2, "yscale": 0.7, "zscale": 2, "rotation": 25}
    )
    drawing.modelspace().add_blockref(
        "outer", (5, 5, 5), {"extrusion": (0.3, -1, -0.4), "rotation": 70}
    )


def flattened(entity: Any) -> Iterator[list[Vec3]]:
    kind = entity.dxftype()
    if kind == "LINE":
        yield [entity.dxf.start, entity.dxf.end]
    elif kind in ("LWPOLYLINE", "POLYLINE"):
        for part in entity.virtual_entities():
            yield from flattened(part)
    elif kind == "SPLINE":
        # ezdxf flattens a periodic spline over all its knots, and not only where it is defined.
        spline = entity.construction_tool()
        knots = spline.knots()
        yield list(spline.points(np.linspace(knots[spline.degree], knots[spline.count], 20_000)))
    else:
        yield list(entity.flattening(SAGITTA))


def measures(drawing: Drawing) -> tuple[float, list[float], float]:
    """The length, the centre and the area of one plane loop, by ezdxf."""
    runs = [
        run for entity in recursive_decompose(drawing.modelspace()) for run in flattened(entity)
    ]
    corners = runs.pop()
    while runs:
        both = [(k, way) for k, run in enumerate(runs) for way in (run, run[::-1])]
        k, way = min(both, key=lambda choice: choice[1][0].distance(corners[-1]))
        corners += way
        del runs[k]
    starts, ends = np.array(corners[:-1]), np.array(corners[1:])
    lengths = np.linalg.norm(ends - starts, axis=1)
    area = np.linalg.norm(np.cross(starts, ends).sum(axis=0)) / 2
    return lengths.sum(), list(lengths @ (starts + ends) / 2 / lengths.sum()), float(area)


def run(*arguments: object) -> Any:
    done = subprocess.run(
        [TOOL, *map(str, arguments), "--json"], capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, f"{arguments}: {done.stderr}"
    return json.loads(done.stdout)


def check(drawing: Drawing, path: Path, what: object) -> None:
    length, centre, area = measures(drawing)
    for form in ("asc", "bin"):
        drawing.saveas(path, fmt=form)
        report = run("loops", path)
        (found,) = report["loops"]
        assert report.get("unit") == (None if drawing.acad_release == "R12" else "foot"), what
        assert math.isclose(found["length"], length, rel_tol=2e-6), (what, found, length)
        assert math.dist(found["center"], centre) < 1e-5, (what, found, centre)
    assert math.isclose(run("film", path)["films"][0]["area"], area, rel_tol=3e-6), what


def check_grid_and_layers(path: Path) -> None:
    drawing = new(units=4)
    drawing.layers.add("off").off()
    drawing.layers.add("frozen").freeze()
    drawing.blocks.new("hole").add_circle((0, 0), 0.5)
    page = drawing.modelspace()
    page.add_lwpolyline([(0, 0), (8, 0), (8, 6), (0, 6)], close=True)
    page.add_blockref("hole", (6, 2), {"rotation": 90}).grid((3, 2), (2, 2))
    for layer in ("off", "frozen"):
        page.add_blockref("hole", (1, 1), {"layer": layer})
    page.add_linear_dim((0, -1), (0, 0), (8, 0)).render()
    drawing.paperspace().add_circle((1, 5), 0.3)
    drawing.saveas(path)
    assert math.isclose(run("film", path)["films"][0]["area"], 48 - 1.5 * math.pi, rel_tol=1e-6)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "drawing.dxf"
        for name, sketch in SKETCHES.items():
            for release in ["R2018", "R2000"] + ["R12"] * (name in OLD):
                for place in (tilted, in_blocks):
                    # ezdxf would fit anew to the moved points, where CAD stretches the curve.
                    if (name, place) != ("fitted spline", in_blocks):
                        drawing = new(release, units=0 if release == "R12" else 2)
                        place(drawing, sketch)
                        check(drawing, path, (name, release, place.__name__))
            print(f"{name}: as ezdxf has it, tilted and in blocks, as text and binary")
        check_grid_and_layers(path)


if __name__ == "__main__":
    main()
