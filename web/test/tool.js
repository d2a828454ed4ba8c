import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));

/** The command-line tool's film on one of the examples. */
export function toolFilm(example, ...options) {
  const file = example.includes(".") ? example : `${example}.json`;
  const words = ["film", path(`examples/${file}`), "--json", ...options];
  return JSON.parse(execFileSync(path("target/debug/gt-plateau"), words)).films[0];
}
