// Walls as the command-line tool's JSON has them, and as the library takes them.

import { type Curve, type Point, coordinates } from "./curves.js";
import type { Kernel } from "./kernel.js";

/** A plane's normal points out of the solid. The film is outside a sphere or a cylinder, unless it is `inside`. */
export type Wall = (
  | { plane: { point: Point; normal: Point } }
  | { sphere: { center: Point; radius: number; inside?: boolean } }
  | { cylinder: { point: Point; axis: Point; radius: number; inside?: boolean } }
) & {
  /** The contact angle through the liquid, in degrees. The default of 90 makes a plane a mirror. */
  angle?: number;
  inside?: boolean;
};

export interface WallReport {
  wall: string;
  contactLength: number;
  /** It is `null` where that is not bounded, as in a tube. */
  wettedArea: number | null;
  /** The film's pull and the liquid's pressure together. */
  force: Point;
}

/** In the order of the `GTP_WALL_` codes. */
const KINDS = ["plane", "sphere", "cylinder"];
const NO_WALL = -1;
/** The size of a `GtpWall`. */
const WALL_BYTES = 72;

type Shape = Partial<Record<"point" | "center" | "normal" | "axis", Point>> & {
  radius?: number;
  inside?: boolean;
};

function storeWall(kernel: Kernel, address: number, wall: Wall, what: string): void {
  const given = Object.entries({ ...wall }).filter(([key]) => KINDS.includes(key));
  if (given.length !== 1)
    throw new TypeError(`${what} needs exactly one of "plane", "sphere" and "cylinder"`);
  const [kind, shape] = [given[0][0], { ...(given[0][1] as Shape) }];
  const vectors =
    kind === "sphere"
      ? [shape.center, [0, 0, 1]]
      : [shape.point, kind === "plane" ? shape.normal : shape.axis];
  const [radius, angle] = [kind === "plane" ? 1 : shape.radius, wall.angle ?? 90];
  if (typeof radius !== "number" || typeof angle !== "number")
    throw new TypeError(`the radius and the angle of ${what} must be numbers`);
  kernel.doubles(address, 8).set([...coordinates(vectors, what), radius, angle]);
  kernel
    .words(address + 64, 2)
    .set([KINDS.indexOf(kind), Number((shape.inside ?? wall.inside) === true)]);
}

/** The words of a `GtpWallSettings` that give its walls and its contacts. */
export function storeWalls(
  kernel: Kernel,
  walls: Record<string, Wall>,
  curves: readonly Curve[],
): number[] {
  const names = Object.keys(walls);
  const address = kernel.reserve(WALL_BYTES * names.length);
  names.forEach((name, k) =>
    storeWall(kernel, address + WALL_BYTES * k, walls[name], `wall "${name}"`),
  );
  const contacts = curves.map((curve, index) => {
    const name = Array.isArray(curve) ? undefined : curve.on;
    if (name === undefined) return NO_WALL;
    if (names.includes(name)) return names.indexOf(name);
    throw new TypeError(`curve [${index}] is on an unknown wall, "${name}"`);
  });
  return [address, names.length, kernel.storeWords(contacts)];
}

/** The library's message, with the name of each wall in the place of its number. */
export function withNames(message: string, names: readonly string[]): string {
  const name = (_: string, index: string): string => `"${names[Number(index)]}"`;
  return message.replace(/\bwalls? \[\d+\]( and \[\d+\])?/g, (words) =>
    words.replace(/\[(\d+)\]/g, name),
  );
}

export function wallReport(kernel: Kernel, film: number, wall: string, index: number): WallReport {
  const record = kernel.reserve(48);
  kernel.run("film_wall_f64", film, index, record);
  const [contactLength, area, ...force] = kernel.doubles(record, 5);
  return { wall, contactLength, wettedArea: kernel.flag(record + 40) ? area : null, force };
}
