"use strict";

const { Ray } = require("./shapes");

class Matte {
  constructor(colour) {
    this.colour = colour;
  }

  colourAt() {
    return this.colour;
  }

  shade(scene, hit) {
    return this.colourAt(hit.point).times(scene.lightAt(hit.point, hit.normal));
  }
}

class Chequered extends Matte {
  colourAt(point) {
    const isDark = (Math.floor(point.x) + Math.floor(point.z)) & 1;
    return super.colourAt(point).times(isDark ? 0.25 : 1);
  }
}

class Glossy extends Matte {
  constructor(colour, shine) {
    super(colour);
    this.shine = shine;
  }

  shade(scene, hit, depth) {
    const bounce = new Ray(hit.point, hit.ray.direction.reflectedIn(hit.normal));
    const mirrored = scene.trace(bounce, depth + 1).times(this.shine);
    return super.shade(scene, hit, depth).times(1 - this.shine).plus(mirrored);
  }
}

module.exports = { Matte, Chequered, Glossy };
