// A ray tracer over immutable vectors: getters, `super` calls and many short-lived objects.
"use strict";

const Vector = require("./vector");
const Scene = require("./scene");
const { Ray, Sphere, Plane } = require("./shapes");
const { Matte, Chequered, Glossy } = require("./materials");

const spheres = [-2, -1, 0, 1, 2].map((place) => {
  const colour = new Vector(0.5 + place / 5, 0.4, 0.5 - place / 5);
  const material = place % 2 === 0 ? new Glossy(colour, 0.6) : new Matte(colour);
  return new Sphere(new Vector(1.7 * place, 0.8, 5 + Math.abs(place)), 0.8, material);
});
const floor = new Plane(new Vector(0, 1, 0), 0, new Chequered(new Vector(0.9, 0.9, 0.8)));
const scene = new Scene([new Vector(-5, 6, 0), new Vector(4, 8, 2)], floor, ...spheres);

const size = 600, eye = new Vector(0.1, 1.5, 0);
let total = new Vector();
for (let row = 0; row < size; row++) {
  for (let column = 0; column < size; column++) {
    const direction = new Vector(column / size - 0.5, 0.3 - row / size, 0.8).unit;
    total = total.plus(scene.trace(new Ray(eye, direction)));
  }
}
console.log([total.x, total.y, total.z].map((part) => part.toFixed(3)).join(" "));
