const { surprise } = require("./trials.js");

const ints = Int32Array.of(1, -2);
surprise((xs, i) => xs[i], [ints, 1],
  [ints, 2], [ints, -1], [Float64Array.of(0.5), 0], [BigInt64Array.of(1n), 0], [[7], 0]);
surprise((xs) => xs[0], [Uint32Array.of(1)], [Uint32Array.of(2 ** 32 - 1)]);
surprise((xs) => xs.length, [ints], [ints.subarray(1)], [Object.create(ints)]);

const store = (xs, value) => { xs[0] = value; return xs[0]; };
const [bytes, clamped] = [new Int8Array(1), new Uint8ClampedArray(1)];
surprise(store, [bytes, 1], [bytes, 200], [bytes, -1.5], [bytes, "3"], [new Int8Array(0), 1]);
surprise(store, [clamped, 1], [clamped, 300], [clamped, -5], [clamped, 2.5]);

// A NaN whose bits would read as a tag.
const impure = new Float64Array(new Int32Array([-1, -1]).buffer);
surprise((xs) => [xs[0]][0], [Float64Array.of(0.5)], [impure]);
