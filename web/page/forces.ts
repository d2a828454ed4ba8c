// The force of the cables on each anchor, as an arrow over the scene.

import type { CableReport, Curve, Point } from "gt-plateau";
import type { View } from "./view.js";

const SVG = "http://www.w3.org/2000/svg";
/** The longest arrow, as a share of the film's size. */
const LONGEST = 0.2;

interface Arrow {
  from: Point;
  to: Point;
  line: SVGLineElement;
  text: SVGTextElement;
}

/** The pulls of the cables that end at each place, summed. */
function totals(curves: readonly Curve[], cables: readonly CableReport[]): [Point, Point][] {
  const anchors = curves.flatMap((curve) => ("cable" in curve ? curve.cable : []));
  const byPlace = new Map<string, [Point, Point]>();
  cables
    .flatMap(({ pulls }) => pulls)
    .forEach((pull, k) => {
      const [x, y, z = 0] = anchors[k];
      const [anchor, sum] = byPlace.get(`${[x, y, z]}`) ?? [
        [x, y, z],
        [0, 0, 0],
      ];
      byPlace.set(`${anchor}`, [anchor, sum.map((part, c) => part + pull[c])]);
    });
  return [...byPlace.values()];
}

export class Forces {
  #arrows: Arrow[] = [];

  constructor(
    private readonly layer: Element,
    private readonly view: View,
  ) {}

  set(curves: readonly Curve[], cables: readonly CableReport[]): void {
    const forces = totals(curves, cables);
    const greatest = Math.max(...forces.map(([, force]) => Math.hypot(...force)));
    const scale = (LONGEST * this.view.size()) / greatest;
    this.#arrows = forces.map(([from, force]) => ({
      from,
      to: from.map((x, c) => x + scale * force[c]),
      line: document.createElementNS(SVG, "line"),
      text: Object.assign(document.createElementNS(SVG, "text"), {
        textContent: Math.hypot(...force).toPrecision(4),
      }),
    }));
    this.layer.replaceChildren(...this.#arrows.flatMap(({ line, text }) => [line, text]));
  }

  place(): void {
    for (const { from, to, line, text } of this.#arrows) {
      const [[x1, y1], [x2, y2]] = [this.view.project(from), this.view.project(to)];
      Object.entries({ x1, y1, x2, y2 }).forEach(([key, at]) => line.setAttribute(key, `${at}`));
      text.setAttribute("transform", `translate(${x1} ${y1})`);
      text.setAttribute("dy", y2 > y1 ? "-16" : "26");
    }
  }
}
