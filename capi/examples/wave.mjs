// Tunes the wave example through the C interface, built for WebAssembly.
//
//     node wave.mjs gtplateau.wasm

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

const [BASIS_GT, METHOD_DIRICHLET, OPTIMIZER_NEWTON] = [1, 0, 0];
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
const { memory, gtp_tune_f64, gtp_evaluate_f64, gtp_status_message } = instance.exports;

/** @param {number} status */
function check(status) {
  if (status === 0) return;
  const text = Buffer.from(memory.buffer, gtp_status_message(status));
  throw new Error(text.toString("utf8", 0, text.indexOf(0)));
}

// The module has no allocator, so the buffers go in a page of our own.
const page = memory.grow(1) * 65536;
const [patch, tuned, centre, points] = [0, 64, 80, 104].map((offset) => page + offset);

const heights = [0, 2, -2, 0];
const net = heights.flatMap((row, i) => heights.flatMap((column, j) => [2 * j, 2 * i, row + column]));
new Float64Array(memory.buffer, points).set(net);
// GtpPatchF64: points, points_len, is_free, is_free_len, m, n, basis; the shape is at byte 32.
new Uint32Array(memory.buffer, patch).set([points, net.length, 0, 0, 3, 3, BASIS_GT]);

check(gtp_tune_f64(patch, METHOD_DIRICHLET, OPTIMIZER_NEWTON, 0n, 0, 0, tuned));
check(gtp_evaluate_f64(patch, 0.5, 0.5, centre, 0));

const shape = [...new Float64Array(memory.buffer, patch + 32, 4)];
const [energy] = new Float64Array(memory.buffer, tuned, 1);
const [x, y] = new Float64Array(memory.buffer, centre, 3);
console.log(`shape ${shape.map((value) => value.toFixed(4)).join(" ")}, energy ${energy.toFixed(4)}`);

assert.ok(Math.abs(energy - 37.4395611966) < 1e-9, "NumPy finds the same energy");
assert.ok(Math.hypot(x - 3, y - 3) < 1e-6, "the centre is over that of the square");
