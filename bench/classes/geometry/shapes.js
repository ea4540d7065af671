"use strict";

const NEAREST = 1e-6;

class Ray {
  constructor(origin, direction) {
    this.origin = origin;
    this.direction = direction;
  }

  at(distance) {
    return this.origin.plus(this.direction.times(distance));
  }
}

class Hit {
  constructor(shape, ray, distance) {
    this.shape = shape;
    this.ray = ray;
    this.distance = distance;
  }

  get point() { return this.ray.at(this.distance); }
  get normal() { return this.shape.normalAt(this.point); }
}

class Shape {
  constructor(material) {
    this.material = material;
  }

  intersect(ray) {
    const distance = this.distanceAlong(ray);
    return distance > NEAREST && distance < Infinity ? new Hit(this, ray, distance) : null;
  }
}

class Sphere extends Shape {
  constructor(centre, radius, material) {
    super(material);
    this.centre = centre;
    this.radius = radius;
  }

  distanceAlong({ origin, direction }) {
    const offset = this.centre.minus(origin), along = offset.dot(direction);
    const gap = this.radius * this.radius - offset.dot(offset) + along * along;
    return gap < 0 ? Infinity : along - Math.sqrt(gap);
  }

  normalAt(point) {
    return point.minus(this.centre).unit;
  }
}

class Plane extends Shape {
  constructor(normal, offset, material) {
    super(material);
    this.normal = normal;
    this.offset = offset;
  }

  distanceAlong({ origin, direction }) {
    return (this.offset - origin.dot(this.normal)) / direction.dot(this.normal);
  }

  normalAt() {
    return this.normal;
  }
}

module.exports = { Ray, Sphere, Plane };
