// Triangles, as typed arrays and as STL.

import type { Kernel } from "./kernel.js";

/** Welded, and anticlockwise about its normals. The arrays are the caller's own. */
export interface Mesh {
  positions: Float32Array;
  normals: Float32Array;
  indices: Uint32Array;
}

/** As in the command-line tool. */
const MOST_CELLS = 4096;

export function meshOf(kernel: Kernel, call: string, surface: number, cells: number): Mesh {
  if (!Number.isInteger(cells) || cells < 1 || cells > MOST_CELLS) {
    throw new RangeError(`cells must be a whole number from 1 to ${MOST_CELLS}`);
  }
  return kernel.briefly(() => {
    // A `GtpMesh` without buffers asks for the counts.
    const mesh = kernel.storeWords([0, 0, 0, 0, 0, 0, 0, 0]);
    kernel.run(call, surface, cells, mesh);
    const [scalars, corners] = [...kernel.words(mesh + 24, 2)].map((count) => 3 * count);
    const [points, normals, indices] = [8 * scalars, 8 * scalars, 4 * corners].map((bytes) =>
      kernel.reserve(bytes),
    );
    kernel.words(mesh, 6).set([points, scalars, normals, scalars, indices, corners]);
    kernel.run(call, surface, cells, mesh);
    return {
      positions: new Float32Array(kernel.doubles(points, scalars)),
      normals: new Float32Array(kernel.doubles(normals, scalars)),
      indices: kernel.words(indices, corners).slice(),
    };
  });
}

/** A binary STL file. */
export function toStl({ positions, indices }: Mesh): ArrayBuffer {
  const count = indices.length / 3;
  const file = new DataView(new ArrayBuffer(84 + 50 * count));
  file.setUint32(80, count, true);
  for (let facet = 0; facet < count; facet++) {
    const [a, b, c] = [...indices.subarray(3 * facet, 3 * facet + 3)].map((k) =>
      positions.subarray(3 * k, 3 * k + 3),
    );
    const normal = [
      [1, 2],
      [2, 0],
      [0, 1],
    ].map(([i, j]) => (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]));
    const length = Math.hypot(...normal) || 1;
    [...normal.map((x) => x / length), ...a, ...b, ...c].forEach((x, k) =>
      file.setFloat32(84 + 50 * facet + 4 * k, x, true),
    );
  }
  return file.buffer;
}
