// A mesh with a line round its edge.

import type { Mesh } from "gt-plateau";
import * as THREE from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";

/** The ends of each edge that only one triangle has. */
function openEdges({ positions, indices }: Mesh): number[] {
  const [open, count] = [new Set<number>(), positions.length / 3];
  indices.forEach((from, k) => {
    const to = indices[k % 3 === 2 ? k - 2 : k + 1];
    if (!open.delete(to * count + from)) open.add(from * count + to);
  });
  const ends = [...open].flatMap((edge) => [Math.floor(edge / count), edge % count]);
  return ends.flatMap((end) => [...positions.subarray(3 * end, 3 * end + 3)]);
}

export class Surface extends THREE.Group {
  readonly sheet = new THREE.Mesh(
    new THREE.BufferGeometry(),
    new THREE.MeshPhongMaterial({
      vertexColors: true,
      side: THREE.DoubleSide,
      shininess: 70,
      specular: 0x333333,
      polygonOffset: true,
      polygonOffsetFactor: 2,
    }),
  );
  readonly edge: LineSegments2;

  /** The hue drifts from `hue` with the slope, as a soap film's does. */
  constructor(
    private readonly hue: number,
    private readonly drift: number,
    edgeColour: number,
  ) {
    super();
    this.edge = new LineSegments2(
      new LineSegmentsGeometry(),
      new LineMaterial({ color: edgeColour, linewidth: 3.5 }),
    );
    this.add(this.sheet, this.edge);
  }

  show(mesh: Mesh): void {
    const [colours, colour] = [new Float32Array(mesh.normals.length), new THREE.Color()];
    for (let k = 0; k < colours.length; k += 3) {
      colour
        .setHSL(this.hue + this.drift * (1 - Math.abs(mesh.normals[k + 2])), 0.7, 0.56)
        .toArray(colours, k);
    }
    this.sheet.geometry.dispose();
    this.sheet.geometry = new THREE.BufferGeometry()
      .setAttribute("position", new THREE.BufferAttribute(mesh.positions, 3))
      .setAttribute("normal", new THREE.BufferAttribute(mesh.normals, 3))
      .setAttribute("color", new THREE.BufferAttribute(colours, 3))
      .setIndex(new THREE.BufferAttribute(mesh.indices, 1));
    this.edge.geometry.dispose();
    this.edge.geometry = new LineSegmentsGeometry().setPositions(openEdges(mesh));
  }
}
