"""patterns.py TOOL: the tool's cutting patterns can be sewn, as ezdxf reads them.

The film's area and the length of its edge are measured here, from the report's control points.
"""

import json
import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf.filemanagement import readfile
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Wire = list[dict[str, Any]]


def ring(z: float, radius: float, x: float = 0) -> dict[str, Any]:
    return {"circle": {"center": [x, 0, z], "radius": radius}}


def polygon(*corners: list[float]) -> Wire:
    return [{"polyline": [*corners, corners[0]]}]


def cables(sag: float, *anchors: list[float]) -> Wire:
    return [{"cable": [anchors[k - 1], anchors[k]], "sag": sag} for k in range(len(anchors))]


SAIL = cables(0.1, [0, 0, 3], [5.5, -0.5, 0.6], [7, 4, 3.4], [3, 6.5, 0.4], [-1.2, 4, 1.6])
TENT = [ring(1.5, 0.7, 0.5), *cables(0.06, [-4, -4, 0], [4, -4, 0], [4, 4, 0], [-4, 4, 0])]
SQUARE = polygon([0, 0, 0], [4, 0, 0], [4, 3, 0], [0, 3, 0])
AWNING = polygon([0, 0, 0], [16, 0, 0.2], [16, 1, 0], [0, 1, 0.2])
TUBE = [ring(0, 1), ring(2, 1)]
U = polygon(
    *(
        [x, y, 0.05 * x * y]
        for x, y in [(0, 0), (5, 0), (5, 4), (3.5, 4), (3.5, 1.5), (1.5, 1.5), (1.5, 4), (0, 4)]
    )
)

# Each has its wire, the width of the roll, the allowance, the bound on the area, and other options.
JOBS: dict[str, tuple[Wire, float, float, float, str]] = {
    "sail": (SAIL, 1.5, 0.04, 2e-3, ""),
    "sail, with a direction": (SAIL, 1, 0, 2e-3, "--seam-direction 1,-1,0"),
    "sail, compensated": (SAIL, 1.5, 0.04, 2e-3, "--compensation 0.5,2"),
    "tent": (TENT, 2, 0.05, 2e-3, ""),
    "tent, with parallel seams": (TENT, 1.2, 0.05, 2e-3, "--seam-direction 1,0,0"),
    "cushion": (SQUARE, 0.9, 0.03, 2e-3, "--pressure 0.5"),
    "catenoid": ([ring(-0.5, 1), ring(0.5, 1)], 0.5, 0.02, 2e-3, ""),
    "cylinder": (TUBE, 1.2, 0.05, 1e-4, "--pressure 1"),
    "cylinder, in bands": (TUBE, 0.8, 0.02, 1e-4, "--pressure 1 --seam-direction 1,0,0"),
    "bent U": (U, 1.1, 0.1, 2e-3, "--seam-direction 1,0,0"),
    "awning, with long seams": (AWNING, 0.45, 0.02, 2e-3, "--seam-direction 1,0,0"),
    "plate with holes": (
        [*SQUARE, *({"circle": {"center": [x, 1.4], "radius": 0.4}} for x in (1, 3))],
        1.3,
        0.05,
        2e-3,
        "",
    ),
}


def sides(outline: Floats) -> Floats:
    return np.roll(outline, -1, axis=0) - outline


def area_of(outline: Floats) -> float:
    (x, y), (dx, dy) = (outline - outline[0]).T, sides(outline).T
    return float((x * dy - y * dx).sum() / 2)


def feet(outline: Floats, points: Floats) -> tuple[Floats, Floats]:
    """Each point's distance from the outline, and the length along the outline to its foot."""
    legs = sides(outline)
    lengths = np.linalg.norm(legs, axis=1)
    offsets = points[:, None] - outline
    fractions = ((offsets * legs).sum(-1) / lengths**2).clip(0, 1)
    distances = np.linalg.norm(offsets - fractions[..., None] * legs, axis=-1)
    nearest = distances.argmin(1)
    along = np.cumsum(lengths) - (1 - fractions) * lengths
    return distances.min(1), along[np.arange(len(points)), nearest]


def edge_length(film: dict[str, Any]) -> float:
    """The length of the sides that only one patch has, as fine polygons."""
    free: dict[bytes, Floats] = {}
    for net in (np.array(patch["net"]) for patch in film["patches"]):
        for side in (net[:, 0], net[-1], net[::-1, -1], net[0, ::-1]):
            if free.pop(side[::-1].tobytes(), None) is None:
                free[side.tobytes()] = side
    t, n = np.linspace(0, 1, 500)[:, None], film["patches"][0]["degree"][0]
    basis = np.hstack([math.comb(n, k) * t**k * (1 - t) ** (n - k) for k in range(n + 1)])
    return sum(
        float(np.linalg.norm(np.diff(basis @ own, axis=0), axis=1).sum()) for own in free.values()
    )


def check(name: str, folder: Path) -> None:
    wire, roll, allowance, area_bound, options = JOBS[name]
    (folder / "wire.json").write_text(json.dumps({"curves": wire}))
    options += f" --roll-width {roll} --seam-allowance {allowance} --json -o panels.dxf"
    started = time.perf_counter()
    run = subprocess.run(
        [sys.argv[1], "film", "wire.json", *options.split()],
        cwd=folder,
        capture_output=True,
        text=True,
    )
    seconds = time.perf_counter() - started
    assert run.returncode == 0, run.stderr
    [film] = json.loads(run.stdout)["films"]
    drawing = readfile(folder / "panels.dxf")
    assert not drawing.audit().has_errors
    page: Any = drawing.modelspace()
    assert all(line.is_closed for line in page.query("POLYLINE"))
    seam_lines, cut_lines = (
        [
            np.array([point.vec2 for point in line.points()])
            for line in page.query(f'POLYLINE[layer=="{layer}"]')
        ]
        for layer in ("SEAM", "CUT")
    )
    panels = film["panels"]
    assert len(seam_lines) == len(cut_lines) == len(panels)
    assert [text.dxf.text for text in page.query('TEXT[layer=="MARK"]')] == [
        str(own["panel"]) for own in panels
    ]

    for seam_line, cut_line, panel in zip(seam_lines, cut_lines, panels, strict=True):
        assert np.ptp(cut_line[:, 1]) <= roll * (1 + 1e-12)
        assert np.allclose(
            [area_of(seam_line), *np.ptp(seam_line, axis=0)],
            [panel[key] for key in ("area", "length", "width")],
        )
        assert (
            min(feet(cut_line, seam_line)[0].min(), feet(seam_line, cut_line)[0].min())
            >= 0.99 * allowance
        )
        assert feet(seam_line, cut_line)[0].max() <= 1.7 * allowance + 1e-12
    assert all(
        a[:, 0].max() < b[:, 0].min() for a, b in zip(cut_lines, cut_lines[1:], strict=False)
    )

    # Each match mark is on a seam line, and each seam has as many on one side as on the other.
    starts = np.array([line.dxf.start.vec2 for line in page.query('LINE[layer=="MARK"]')])
    marks = sum(int((feet(line, starts)[0] < 1e-9 * roll).sum()) for line in seam_lines)
    assert marks == len(starts) - 3 * len(panels) and marks % 2 == 0, (marks, len(starts))
    # A seam has a mark to each width of the roll, and at least two. Its first is doubled.
    fewest, most = (
        sum(2 * (1 + max(2, round(slack * seam["length"] / roll))) for seam in film["seams"])
        for slack in (0.998, 1.002)
    )
    assert fewest <= marks <= most, (fewest, marks, most)

    shrink = np.array([0.995, 0.98]) if "compensation" in options else np.ones(2)
    area_error = sum(area_of(line / shrink) for line in seam_lines) / film["area"] - 1
    perimeter = sum(
        float(np.linalg.norm(sides(line / shrink), axis=1).sum()) for line in seam_lines
    )
    length_error = (
        perimeter / (edge_length(film) + 2 * sum(seam["length"] for seam in film["seams"])) - 1
    )
    assert abs(area_error) <= area_bound and abs(length_error) <= 5e-4, (area_error, length_error)

    # Each seam is a run between corners on both of its panels, and the two are equally long.
    worst = 0.0
    for seam in film["seams"] if "holes" not in name and "parallel" not in name else []:
        found = []
        for line in (seam_lines[number - 1] for number in seam["panels"]):
            legs = sides(line) @ np.array([1, 1j])
            corners = np.flatnonzero(np.abs(np.angle(legs / np.roll(legs, 1))) > 0.12)
            runs = [
                np.split(np.abs(np.roll(own, -corners[0])), corners[1:] - corners[0])
                for own in (legs, sides(line / shrink) @ np.array([1, 1j]))
            ]
            nearest = np.argmin([abs(own.sum() - seam["length"]) for own in runs[1]])
            found.append([own[nearest].sum() for own in runs])
        (first, uncompensated), (second, _) = found
        worst = max(
            worst,
            abs(first / second - 1),
            abs(uncompensated / seam["length"] - 1) * (shrink[0] == 1),
        )
    assert worst <= 5e-4, worst
    strain = max(panel["strain"] for panel in panels)
    assert ("narrower roll" in run.stderr) == (strain > 0.03), run.stderr
    print(
        f"{name}: {len(panels)} panels in {seconds:.1f} s, strain {strain:.1e}; "
        f"area {area_error:.0e}, all sides {length_error:.0e}, worst seam {worst:.0e}"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        for job in JOBS:
            check(job, Path(temporary))
