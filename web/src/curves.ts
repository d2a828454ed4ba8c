// Curves as the command-line tool's JSON has them, and as the library takes them.

import type { Kernel } from "./kernel.js";

/** x, y and z. Without z, it is 0. */
export type Point = number[];

/** A plain list is the control polygon of a Bézier curve. */
export type Curve = Point[] | (Keyed & { on?: string });

/** With `on`, it is only a first guess, and slides on the wall of that name. */
type Keyed =
  | { polyline: Point[] }
  | { samples: Point[] }
  | { arc: Point[] }
  | { circle: { center: Point; normal?: Point; radius: number } }
  | { points: Point[]; weights?: number[]; knots?: number[]; degree?: number }
  | Cable;

/** A free edge between two anchors. A sag is a share of the chord. */
export type Cable = { cable: Point[] } & (
  { tension: number } | { sag: number } | { length: number }
);

/** The `GTP_CURVE_` codes. */
const KINDS = { bezier: 0, polyline: 1, samples: 2, arc: 3, circle: 4, points: 5, cable: 6 };
/** In the order of their codes, from that of a cable. */
const TAUTNESS = ["tension", "sag", "length"];

export function numbers(list: unknown, what: string): number[] {
  if (Array.isArray(list) && list.every((item) => typeof item === "number")) return list;
  throw new TypeError(`${what} must be a list of numbers`);
}

export function coordinates(points: unknown, what: string): number[] {
  if (!Array.isArray(points)) throw new TypeError(`${what} must be a list of points`);
  return points.flatMap((point, index) => {
    const [x, y, z = 0] = numbers(point, `point ${index} of ${what}`);
    if (point.length === 2 || point.length === 3) return [x, y, z];
    throw new TypeError(`point ${index} of ${what} needs two or three coordinates`);
  });
}

/** The eight words of a `GtpCurve`. */
function describe(kernel: Kernel, curve: Curve, what: string): number[] {
  const record = (kind: number, degree: number, ...lists: number[][]): number[] => {
    const [points, weights = [], knots = []] = lists;
    return [
      kind,
      degree,
      ...[points, weights, knots].flatMap((list) => [kernel.storeDoubles(list), list.length]),
    ];
  };
  if (Array.isArray(curve)) return record(KINDS.bezier, 0, coordinates(curve, what));
  const kinds = Object.keys(curve ?? {}).filter(
    (key) => key !== "bezier" && Object.hasOwn(KINDS, key),
  );
  if (kinds.length !== 1) {
    throw new TypeError(
      `${what} needs exactly one of "polyline", "samples", "arc", "circle" and "points", or is a "cable"`,
    );
  }
  if ("polyline" in curve) return record(KINDS.polyline, 0, coordinates(curve.polyline, what));
  if ("samples" in curve) return record(KINDS.samples, 0, coordinates(curve.samples, what));
  if ("arc" in curve) {
    const points = coordinates(curve.arc, what);
    if (points.length !== 9) throw new TypeError(`${what} is an arc, and needs three points`);
    return record(KINDS.arc, 0, points);
  }
  if ("circle" in curve) {
    const { center, normal = [0, 0, 1], radius } = { ...curve.circle };
    if (typeof radius !== "number") throw new TypeError(`${what} is a circle, and needs a radius`);
    return record(KINDS.circle, 0, [...coordinates([center, normal], what), radius]);
  }
  if ("cable" in curve) {
    const ends = coordinates(curve.cable, what);
    const given = Object.entries(curve).filter(
      ([key, value]) => TAUTNESS.includes(key) && value !== undefined,
    );
    if (ends.length !== 6) throw new TypeError(`${what} is a cable, and needs two anchors`);
    if (given.length !== 1 || typeof given[0][1] !== "number")
      throw new TypeError(
        `${what} is a cable, and needs exactly one number: "tension", "sag" or "length"`,
      );
    return record(KINDS.cable + TAUTNESS.indexOf(given[0][0]), 0, [...ends, given[0][1]]);
  }
  const points = coordinates(curve.points, what);
  const weights = numbers(curve.weights ?? [], `the weights of ${what}`);
  const knots = numbers(curve.knots ?? [], `the knots of ${what}`);
  const count = points.length / 3;
  return record(
    KINDS.points,
    curve.degree ?? (knots.length ? knots.length - count : count) - 1,
    points,
    weights,
    knots,
  );
}

/** The same wire, with each leg of a polyline, and each pair of points, as a cable of this sag. */
export function hung(curves: readonly Curve[], sag: number | undefined): readonly Curve[] {
  if (sag === undefined || !Array.isArray(curves)) return curves;
  return curves.flatMap((curve: Curve, index): Curve[] => {
    const isPolyline =
      typeof curve === "object" && curve !== null && "polyline" in curve && curve.on === undefined;
    if (!isPolyline && !(Array.isArray(curve) && curve.length === 2)) return [curve];
    const flat = coordinates(isPolyline ? curve.polyline : curve, `curve [${index}]`);
    const corners = rowsOf(Float64Array.from(flat), 1).flat();
    const legs = corners.slice(1).map((end, k) => [corners[k], end]);
    return legs.filter(([a, b]) => a.some((x, c) => x !== b[c])).map((cable) => ({ cable, sag }));
  });
}

/** The address of an array of `GtpCurve`. */
export function storeCurves(kernel: Kernel, curves: readonly Curve[]): number {
  if (!Array.isArray(curves)) throw new TypeError("a wire must be a list of curves");
  return kernel.storeWords(
    curves.flatMap((curve, index) => describe(kernel, curve, `curve [${index}]`)),
  );
}

/** The four sides of a control net. They share its points. */
export function sidesOf(net: readonly Point[][]): Point[][] {
  return [
    net[0],
    net.map((row) => row[row.length - 1]),
    net[net.length - 1],
    net.map((row) => row[0]),
  ];
}

/** A flat list of coordinates as the rows of a net. */
export function rowsOf(flat: Float64Array, width: number): Point[][] {
  const point = (index: number): Point => [...flat.subarray(3 * index, 3 * index + 3)];
  return Array.from({ length: flat.length / 3 / width }, (_, i) =>
    Array.from({ length: width }, (_, j) => point(i * width + j)),
  );
}
