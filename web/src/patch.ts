// The paper's surface: the Dirichlet extremal of a control net in the GT basis.

import { type Point, coordinates, numbers, rowsOf } from "./curves.js";
import { Kernel } from "./kernel.js";
import { type Mesh, meshOf } from "./mesh.js";

/** α1, α2, β1 and β2, each from 0.5 to 3.5. */
export type Shape = [number, number, number, number];

export interface TuneOptions {
  /** The default is the paper's particle swarm. */
  optimizer?: "swarm" | "newton";
  seed?: number;
}

export interface Tuned {
  shape: Shape;
  /** Dirichlet's. */
  energy: number;
  evaluations: number;
}

// The codes of the C header.
const BASIS_GT = 1;
const METHOD_DIRICHLET = 0;
const JOB_TUNE = 2;
const OPTIMIZERS = { newton: 0, swarm: 2 };
/** Where a `GtpPatch` has its shape. */
const SHAPE_OFFSET = 32;

export class GtPatch {
  readonly #kernel: Kernel;
  readonly #patch: number;
  readonly #degree: [number, number];

  /** Use `Plateau.patch`. */
  constructor(module: WebAssembly.Module, net: readonly (Point | null)[][]) {
    if (
      !Array.isArray(net) ||
      !net.length ||
      !net.every((row) => Array.isArray(row) && row.length === net[0].length)
    ) {
      throw new TypeError("a net must be a list of rows of equal length");
    }
    const [m, n] = (this.#degree = [net.length - 1, net[0].length - 1]);
    const isInner = (i: number, j: number): boolean => i > 0 && j > 0 && i < m && j < n;
    const points = net.flatMap((row: (Point | null)[], i) =>
      row.map((point, j) => (isInner(i, j) ? net[0][0] : point)),
    );
    const [kernel, scalars] = [new Kernel(module), coordinates(points, "the net")];
    this.#patch = kernel.storeWords([
      kernel.storeDoubles(scalars),
      scalars.length,
      0,
      0,
      m,
      n,
      BASIS_GT,
      0,
    ]);
    kernel.storeDoubles([2, 2, 2, 2]);
    this.#kernel = kernel;
    this.fill(this.shape);
  }

  get shape(): Shape {
    return [...this.#kernel.doubles(this.#patch + SHAPE_OFFSET, 4)] as Shape;
  }

  get net(): Point[][] {
    const [points, scalars] = this.#kernel.words(this.#patch, 2);
    return rowsOf(this.#kernel.doubles(points, scalars), this.#degree[1] + 1);
  }

  get area(): number {
    return this.#kernel.briefly(() => {
      const area = this.#kernel.reserve(8);
      this.#kernel.run("area_f64", this.#patch, area);
      return this.#kernel.doubles(area, 1)[0];
    });
  }

  /** Solves for the interior at this shape. If it throws, the patch is as it was. */
  fill(shape: Shape): void {
    if (numbers(shape, "a shape").length !== 4) throw new TypeError("a shape has four numbers");
    const [before, place] = [this.shape, this.#kernel.doubles(this.#patch + SHAPE_OFFSET, 4)];
    place.set(shape);
    try {
      this.#kernel.run("solve_f64", this.#patch, METHOD_DIRICHLET, 0, 0);
    } catch (error) {
      place.set(before);
      throw error;
    }
  }

  /** Finds the shape of least energy, and fills the patch there. */
  tune({ optimizer = "swarm", seed = 0 }: TuneOptions = {}): Tuned {
    if (!Object.hasOwn(OPTIMIZERS, optimizer))
      throw new TypeError('the optimizer is "swarm" or "newton"');
    const kernel = this.#kernel;
    return kernel.briefly(() => {
      const scalars = kernel.call("workspace_len", JOB_TUNE, ...this.#degree);
      const [workspace, tuned] = [kernel.reserve(8 * scalars), kernel.reserve(16)];
      kernel.run(
        "tune_f64",
        this.#patch,
        METHOD_DIRICHLET,
        OPTIMIZERS[optimizer],
        BigInt(seed),
        workspace,
        scalars,
        tuned,
      );
      return {
        shape: this.shape,
        energy: kernel.doubles(tuned, 1)[0],
        evaluations: kernel.words(tuned + 8, 1)[0],
      };
    });
  }

  evaluate(u: number, v: number): Point {
    return this.#kernel.briefly(() => {
      const point = this.#kernel.reserve(24);
      this.#kernel.run("evaluate_f64", this.#patch, u, v, point, 0);
      return [...this.#kernel.doubles(point, 3)];
    });
  }

  mesh(cells = 32): Mesh {
    return meshOf(this.#kernel, "mesh_f64", this.#patch, cells);
  }
}
