"use strict";

const Vector = require("./vector");
const { Ray } = require("./shapes");

const SKY = new Vector(0.5, 0.7, 0.9);

module.exports = class Scene {
  constructor(lights, ...shapes) {
    this.lights = lights;
    this.shapes = shapes;
  }

  nearestHit(ray) {
    let nearest = null;
    for (const shape of this.shapes) {
      const hit = shape.intersect(ray);
      if (hit !== null && (nearest === null || hit.distance < nearest.distance)) nearest = hit;
    }
    return nearest;
  }

  lightAt(point, normal) {
    let brightness = 0.1;
    for (const light of this.lights) {
      const ray = new Ray(point, light.minus(point).unit);
      if (this.shapes.some((shape) => shape.intersect(ray))) continue;
      brightness += 0.5 * Math.max(0, ray.direction.dot(normal));
    }
    return brightness;
  }

  trace(ray, depth = 0) {
    const hit = depth < 4 ? this.nearestHit(ray) : null;
    return hit ? hit.shape.material.shade(this, hit, depth) : SKY;
  }
};
