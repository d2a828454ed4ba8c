// Sliders for what shapes a film besides its wire.

import { element } from "./elements.js";

export interface Dial {
  name: string;
  range: [number, number];
  start: number;
  set(value: number): void;
}

export function slider([least, most]: [number, number]): HTMLInputElement {
  const limits = { min: `${least}`, max: `${most}`, step: "any" };
  return Object.assign(document.createElement("input"), { type: "range", ...limits });
}

export function showDials(dials: readonly Dial[], onChange: () => void): void {
  const row = (dial: Dial): HTMLLabelElement => {
    const [label, output] = [document.createElement("label"), document.createElement("output")];
    const input = Object.assign(slider(dial.range), { valueAsNumber: dial.start });
    output.value = dial.start.toPrecision(4);
    input.oninput = () => {
      dial.set(input.valueAsNumber);
      output.value = input.valueAsNumber.toPrecision(4);
      onChange();
    };
    label.append(dial.name, input, output);
    return label;
  };
  element("#dials").replaceChildren(...dials.map(row));
}
