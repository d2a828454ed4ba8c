// Ties the wire, its film and the controls together.

import { type Film, load, toStl } from "gt-plateau";
import { showDials } from "./dials.js";
import { complain, display, element } from "./elements.js";
import { Forces } from "./forces.js";
import { Handles } from "./handles.js";
import { Paper } from "./paper.js";
import { View } from "./view.js";
import { WIRES, type Wire, joints, parseWire } from "./wires.js";

/** Finer than any screen shows, and quick enough to follow a hand. */
const TOLERANCE = 1e-4;
/** Cells of the whole mesh, on screen and in a file. */
const CELLS = { shown: 2000, saved: 40000 };

const plateau = await load();
const view = new View(element("canvas"), redraw);
const paper = new Paper(plateau, view, redraw);
const handles = new Handles(element("#handles"), view, change);
const forces = new Forces(element("#forces"), view);
const [chooser, picker] = [element<HTMLSelectElement>("#wire"), element<HTMLInputElement>("#file")];
let current: { name: string; wire: Wire; film: Film };
let [hasMoved, isDue] = [false, false];

/** However many events come before the next frame, it has one solve. */
function redraw(): void {
  if (isDue) return;
  isDue = true;
  requestAnimationFrame(() => {
    if (hasMoved) follow();
    hasMoved = isDue = false;
    view.draw();
    handles.place();
    forces.place();
  });
}

function change(): void {
  hasMoved = true;
  redraw();
}

function solve({ curves, options }: Wire): Film {
  return plateau.film(curves, { tolerance: TOLERANCE, ...options });
}

function cellsFor(total: number): number {
  return Math.ceil(Math.sqrt(total / current.film.report().patchCount));
}

function present(started: number): void {
  const time = performance.now() - started;
  const { area, errorEstimate, converged, patchCount, degree, pressure, cables } =
    current.film.report();
  display({
    area: area.toPrecision(7),
    pressure: pressure.toPrecision(4),
    error: errorEstimate.toExponential(0),
    patches: `${patchCount} of degree ${degree}`,
    time: `${time.toFixed(1)} ms`,
  });
  complain(converged ? "" : "This film has not converged. It is the best that was found.");
  view.showFilm(current.film.mesh(cellsFor(CELLS.shown)));
  forces.set(current.wire.curves, cables);
  paper.show(current.wire.net);
}

function follow(): void {
  const started = performance.now();
  try {
    // A film keeps the options that it was made with.
    if (current.wire.dials) current.film = solve(current.wire);
    else current.film.move(current.wire.curves);
    present(started);
  } catch (error) {
    complain(`No film here, so the last one stays: ${(error as Error).message}.`);
  }
}

function open(name: string, read: () => Wire): void {
  try {
    const [wire, started] = [read(), performance.now()];
    current = { name, wire, film: solve(wire) };
    present(started);
    view.showFloor(wire.floorRadius ?? 0);
    view.frame();
    handles.set(joints(wire, view.size()));
    showDials(wire.dials ?? [], change);
    display({ hint: wire.hint ?? "" });
    chooser.value = name;
    redraw();
  } catch (error) {
    complain(`Cannot use ${name}: ${(error as Error).message}.`);
  }
}

chooser.append(...Object.keys(WIRES).map((name) => new Option(name)));
chooser.onchange = () => open(chooser.value, WIRES[chooser.value]);
element("#open").onclick = () => picker.click();
picker.onchange = async () => {
  for (const file of [...(picker.files ?? [])]) {
    const text = await file.text();
    open(file.name, () => parseWire(text));
  }
  // So that the same file can be opened again.
  picker.value = "";
};
element("#save").onclick = () => {
  const href = URL.createObjectURL(
    new Blob([toStl(current.film.mesh(cellsFor(CELLS.saved)))], { type: "model/stl" }),
  );
  const download = `${current.name.toLowerCase().replace(/\.json$/, "")}.stl`;
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
};
open("Wave", WIRES.Wave);
