// A generated program gets those of these declarations that it names. Each may name only those above it.

let round = 0, a = 3, b = 2, x = 1, y = 2, h = 5;

var g = 1;

const i = 1;

let letters = "abcéfgh";

let saved = () => 0;

const sneaky = { valueOf() { g++; return 2; } };

class Point {
  constructor(x, y) { this.x = x; this.y = y; }
  m(a) { return this.x + a; }
  get w() { return this.y; }
  set w(y) { this.y = y; }
}

class Labelled extends Point {
  z = 4;
  m(a) { return super.m(a) * 2; }
}

function Pair(x, y) { this.y = y; this.x = x; }
Pair.prototype.m = function (a) { return a - this.y; };

let point = new Point(1, 2);

var other = { x: 3, y: 0.5, z: 1, m(a) { return this.x++; } };

let list = [1, 2, 3, 4];

var mixed = [0.5, 2, , -1];

let words = new Int32Array([1, -2, 2147483647, 4]);

let bytes = new Int8Array([1, -128, 3, 4]);

var doubles = new Float64Array([0.5, -0, 3, 4]);

let clamped = new Uint8ClampedArray([1, 255, 3, 4]);

let unsigned = new Uint32Array([1, 2, 3, 4294967295]);
