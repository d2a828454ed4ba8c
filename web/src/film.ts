// A soap film. Each has an instance of its own, so the garbage collector frees its memory.

import { type Curve, type Point, hung, rowsOf, storeCurves } from "./curves.js";
import { Kernel, PlateauError } from "./kernel.js";
import { type Mesh, meshOf } from "./mesh.js";
import { type Wall, type WallReport, storeWalls, wallReport, withNames } from "./walls.js";

export interface FilmOptions {
  /** The relative error in area to reach. The default is 1e-6. */
  tolerance?: number;
  /** Gives the best film that a workspace of so many bytes holds, whether or not it converges. */
  memory?: number;
  /** Makes each leg of a polyline, and each pair of points, a cable that sags by this share of its chord. */
  sag?: number;
  /** The film's force per length, 1 by default. Tensions, pressure and weight are in matching units. */
  prestress?: number;
  /** Along the normal. The mean curvature is half of it, over the prestress. */
  pressure?: number;
  /** In place of a pressure, the volume between the film and a lid on each loop. */
  volume?: number;
  /** The pressure at height z is less by this times z. A drop sits if it is positive. */
  weight?: number;
  /** By name. A curve that is `on` one of them slides there. */
  walls?: Record<string, Wall>;
  /** How far the ends of curves may miss, as a share of the wire's size. The default is 1e-5. */
  joinTolerance?: number;
}

/** In the order of C's `GTP_SHORTFALL_` codes. */
const SHORTFALLS = [null, "stability", "area", "shape", "crease", "edge"] as const;
export type Shortfall = NonNullable<(typeof SHORTFALLS)[number]>;

export interface FilmReport {
  area: number;
  /** How far the area may be above the least, relatively. */
  errorEstimate: number;
  /** How far the film may lie from the true one, in the wire's unit. */
  distanceEstimate: number;
  converged: boolean;
  /** The first condition of `converged` that the film misses. */
  shortfall: Shortfall | null;
  /** Whether more `memory` would have let the solve go on. */
  cutShort: boolean;
  /** The most of its workspace that the solve used. */
  workspaceBytes: number;
  /** The largest distance of the film's edge from the wire. */
  wireDeviation: number;
  /** The greatest distance from the film without pressure. */
  rise: number;
  patchCount: number;
  degree: number;
  /** At z = 0: as given, or the one that holds the volume. */
  pressure: number;
  /** Under a pressure, a weight or a volume: that between the film and its lids. */
  volume: number | null;
  /** In the order of the curves. */
  cables: CableReport[];
  /** In the order of the walls. */
  walls: WallReport[];
}

export interface CableReport {
  tension: number;
  length: number;
  /** Its greatest distance from its chord, as a share of the chord. */
  sag: number;
  /** Where it is that far. */
  apex: Point;
  /** Its force on its first anchor, and on its second. */
  pulls: Point[];
}

/** Enough for most wires. Any other gets four times as much, until it fits. */
const FIRST_SCALARS = 1 << 18;
/** No film uses more, and a WebAssembly memory can hold it. */
const MOST_SCALARS = 1 << 25;
const WORKSPACE_TOO_SMALL = 4;
const INVALID_ARGUMENT = 6;
/** The size of a `GtpFault`, and the place of its `enough`. */
const FAULT = { bytes: 296, enough: 292 };
/** The most scalars in a patch. */
const NET_SCALARS = 363;

interface Solved {
  kernel: Kernel;
  film: number;
  curveCount: number;
  wallNames: string[];
}

function solve(module: WebAssembly.Module, curves: readonly Curve[], options: FilmOptions): Solved {
  const kernel = new Kernel(module);
  const wire = storeCurves(kernel, curves);
  const wallNames = Object.keys(options.walls ?? {});
  const walls = storeWalls(kernel, options.walls ?? {}, curves);
  const settings = kernel.storeDoubles([
    options.tolerance ?? 0,
    options.joinTolerance ?? 0,
    options.pressure ?? 0,
    // In C a prestress of 0 means the default, and here it is a mistake.
    options.prestress === 0 ? NaN : (options.prestress ?? 0),
    options.weight ?? 0,
    options.volume ?? 0,
    // The place of `has_volume`, and of what a `GtpWallSettings` adds.
    ...[0, 0, 0],
  ]);
  kernel
    .words(settings + 48, 6)
    .set([Number(options.volume !== undefined), 0, ...walls, Number(options.memory !== undefined)]);
  const [result, fault] = [kernel.reserve(4), kernel.reserve(FAULT.bytes)];
  const { memory } = options;
  if (memory !== undefined && !(typeof memory === "number" && memory >= 1))
    throw new PlateauError("memory is a number of bytes, such as 65536", INVALID_ARGUMENT);
  const given = memory === undefined ? undefined : Math.min(Math.floor(memory / 8), MOST_SCALARS);
  const onWire = given === undefined ? "membrane_solve_f64" : "membrane_solve_within_f64";
  for (let scalars = given ?? FIRST_SCALARS; ;) {
    const attempt = (): number =>
      kernel.call(
        wallNames.length ? "walls_solve_f64" : onWire,
        wire,
        curves.length,
        settings,
        kernel.reserve(8 * scalars),
        scalars,
        result,
        fault,
      );
    const status = kernel.briefly(attempt);
    if (status === 0) {
      kernel.reserve(8 * scalars);
      return { kernel, film: kernel.words(result, 1)[0], curveCount: curves.length, wallNames };
    }
    const [enough] = kernel.words(fault + FAULT.enough, 1);
    if (status !== WORKSPACE_TOO_SMALL || enough <= scalars || given !== undefined)
      throw new PlateauError(withNames(kernel.text(fault), wallNames), status);
    scalars = Math.min(4 * scalars, enough);
  }
}

export class Film {
  readonly #solve: (curves: readonly Curve[]) => Solved;
  readonly #sag: number | undefined;
  readonly #isWithinMemory: boolean;
  #solved: Solved;

  /** Use `Plateau.film`. */
  constructor(module: WebAssembly.Module, curves: readonly Curve[], options: FilmOptions) {
    const kept = { ...options };
    this.#solve = (wire) => solve(module, wire, kept);
    this.#sag = options.sag;
    this.#isWithinMemory = options.memory !== undefined;
    this.#solved = this.#solve(hung(curves, this.#sag));
  }

  get area(): number {
    return this.report().area;
  }

  report(): FilmReport {
    const { kernel, film, wallNames } = this.#solved;
    return kernel.briefly(() => {
      const report = kernel.reserve(48);
      kernel.run("film_report_f64", film, report);
      const [area, errorEstimate, wireDeviation, rise] = kernel.doubles(report, 4);
      const distance = kernel.reserve(8);
      kernel.run("film_distance_estimate_f64", film, distance);
      const [patchCount, degree] = kernel.words(report + 32, 2);
      const loads = kernel.reserve(24);
      kernel.run("film_loads_f64", film, loads);
      const [pressure, volume] = kernel.doubles(loads, 2);
      const memory = kernel.reserve(12);
      kernel.run("film_memory_f64", film, memory);
      const [workspaceBytes, shortfall] = kernel.words(memory, 2);
      const cable = (_: unknown, index: number): CableReport => {
        const record = kernel.reserve(104);
        kernel.run("film_cable_f64", film, index, record);
        const [tension, length, sag] = kernel.doubles(record, 3);
        const [[apex, ...pulls]] = rowsOf(kernel.doubles(record + 24, 9), 3);
        return { tension, length, sag, apex, pulls };
      };
      return {
        area,
        errorEstimate,
        distanceEstimate: kernel.doubles(distance, 1)[0],
        converged: kernel.flag(report + 44),
        shortfall: SHORTFALLS[shortfall],
        cutShort: kernel.flag(memory + 8),
        workspaceBytes,
        wireDeviation,
        rise,
        patchCount,
        degree,
        pressure,
        volume: kernel.flag(loads + 20) ? volume : null,
        cables: Array.from({ length: kernel.words(loads + 16, 1)[0] }, cable),
        walls: wallNames.map((name, index) => wallReport(kernel, film, name, index)),
      };
    });
  }

  /** The control net of each Bézier patch. */
  patches(): Point[][][] {
    const { kernel, film } = this.#solved;
    const { patchCount, degree } = this.report();
    return kernel.briefly(() => {
      const [points, patch] = [kernel.reserve(8 * NET_SCALARS), kernel.reserve(64)];
      return Array.from({ length: patchCount }, (_, index) => {
        kernel.run("film_patch_f64", film, index, points, NET_SCALARS, patch);
        return rowsOf(kernel.doubles(points, 3 * (degree + 1) ** 2), degree + 1);
      });
    });
  }

  /** With `cells` along each side of each patch. */
  mesh(cells = 16): Mesh {
    return meshOf(this.#solved.kernel, "film_mesh_f64", this.#solved.film, cells);
  }

  /** Becomes the film on a wire that has moved, starting from this one. If it throws, the film is as it was. */
  move(wire: readonly Curve[]): void {
    const curves = hung(wire, this.#sag);
    const { kernel, film, curveCount, wallNames } = this.#solved;
    const follow = (): boolean => {
      const fault = kernel.reserve(FAULT.bytes);
      const status = kernel.call(
        "film_move_f64",
        film,
        storeCurves(kernel, curves),
        curves.length,
        fault,
      );
      if (status !== 0 && status !== WORKSPACE_TOO_SMALL)
        throw new PlateauError(kernel.text(fault), status);
      return status === 0;
    };
    // A move keeps the old film beside the new, which would leave less of a given memory to that.
    // A film on walls is always solved anew.
    if (
      this.#isWithinMemory ||
      wallNames.length ||
      curves.length > curveCount ||
      !kernel.briefly(follow)
    )
      this.#solved = this.#solve(curves);
  }
}
