// The wire's points, as buttons over the scene that a mouse, a finger or the arrow keys can move.

import type { Point } from "gt-plateau";
import type { View } from "./view.js";

const KEY_PIXELS: Record<string, [number, number]> = {
  ArrowLeft: [-4, 0],
  ArrowRight: [4, 0],
  ArrowUp: [0, -4],
  ArrowDown: [0, 4],
};

export class Handles {
  #all: { button: HTMLButtonElement; joint: Point[] }[] = [];

  constructor(
    private readonly layer: HTMLElement,
    private readonly view: View,
    private readonly onMove: () => void,
  ) {}

  set(joints: Point[][]): void {
    this.#all = joints.map((joint, index) => ({ button: this.#button(joint, index), joint }));
    this.layer.replaceChildren(...this.#all.map(({ button }) => button));
  }

  place(): void {
    for (const { button, joint } of this.#all) {
      const [x, y] = this.view.project(joint[0]);
      button.style.translate = `${x}px ${y}px`;
    }
  }

  #button(joint: Point[], index: number): HTMLButtonElement {
    const button = Object.assign(document.createElement("button"), {
      className: "handle",
      ariaLabel: `Point ${index + 1}`,
    });
    const shift = (right: number, down: number): void => {
      const moved = this.view.shifted(joint[0], right, down);
      joint.forEach((point) => Object.assign(point, moved));
      this.onMove();
    };
    let last: PointerEvent;
    button.onpointerdown = (event) => button.setPointerCapture((last = event).pointerId);
    button.onpointermove = (event) => {
      if (!button.hasPointerCapture(event.pointerId)) return;
      shift(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    };
    button.onkeydown = ({ key }) => {
      if (key in KEY_PIXELS) shift(...KEY_PIXELS[key]);
    };
    return button;
  }
}
