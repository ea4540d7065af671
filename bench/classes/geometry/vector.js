"use strict";

module.exports = class Vector {
  constructor(x = 0, y = 0, z = 0) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  get length() { return Math.sqrt(this.dot(this)); }
  get unit() { return this.times(1 / this.length); }

  plus({ x, y, z }) { return new Vector(this.x + x, this.y + y, this.z + z); }
  minus({ x, y, z }) { return new Vector(this.x - x, this.y - y, this.z - z); }
  times(factor) { return new Vector(this.x * factor, this.y * factor, this.z * factor); }
  dot(other) { return this.x * other.x + this.y * other.y + this.z * other.z; }
  reflectedIn(normal) { return this.minus(normal.times(2 * this.dot(normal))); }
};
