const { show, surprise } = require("./trials.js");

// One site meets the first three kinds in turn, and then a fourth.
const kinds = () => [[1, 2], Float64Array.of(0.5, 2), Int32Array.of(-1, 2)];
const fourth = [
  Uint32Array.of(2 ** 32 - 1), Uint8ClampedArray.of(1), BigInt64Array.of(1n), ["a"], [, 1], [], "text",
  { 0: 7 }, new Int8Array(0), new Proxy([3], {}), null,
];
surprise((all) => { let sum = 0; for (const xs of all) sum += xs[0]; return sum; },
  [kinds()], ...fourth.map((xs) => [[...kinds(), xs]]));
surprise((all, value) => all.map((xs) => ((xs[1] = value), xs[1])).join(),
  [kinds(), 3], [kinds(), 300.5], [kinds(), "4"], [kinds(), { valueOf: () => 5 }],
  [[...kinds(), new Uint8ClampedArray(2)], 300.5], [[...kinds(), Object.freeze([1, 2])], 3]);
surprise((all) => { let sum = 0; for (const xs of all) for (const x of xs) sum += x; return sum; },
  [kinds()], ...fourth.map((xs) => [[...kinds(), xs]]));

// Reading and writing outside is what has been seen.
surprise((xs, i) => `${xs[0]} ${xs[i]}`, [Int8Array.of(1, 2), 2],
  [Int8Array.of(1, 2), 1], [Int8Array.of(1), -1], [Int8Array.of(1), 0.5], [Int8Array.of(1), -0], [[1, 2, 3], 2]);
surprise((xs, i) => ((xs[i] = 9), `${xs} ${xs[i]}`), [Int8Array.of(1, 2), 2],
  [Int8Array.of(1, 2), 1], [Int8Array.of(1), -1], [[1], 2]);
const at = (text, i) => text[i];
show("past the end", () => `${at("ab", 1)} ${at("ab", 2)}`);
String.prototype[-1] = "named";
show("before the start", () => at("ab", -1));
String.prototype[2] = "inherited";
show("inherited", () => at("ab", 2));
