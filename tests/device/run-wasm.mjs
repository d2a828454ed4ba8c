// Runs a WebAssembly build of same-bits.
import { readFileSync, writeSync } from "node:fs";

const board = {
  put_byte: (/** @type {number} */ byte) => writeSync(1, Uint8Array.of(byte)),
  exit: (/** @type {number} */ succeeded) => process.exit(succeeded ? 0 : 1),
};
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { board });
instance.exports.start();
