const { show, surprise } = require("./trials.js");

class List extends Array {}
const long = [1];
long.length = 2e9;
const others = [
  [[]], [[0.5, "a"]], [[1, , 3]], [[, 2]], [List.of(1, 2)], [Int8Array.of(1, 2)], [new Set([5])],
  [Object.freeze([1, 2])], [new Proxy([1, 2], {})], [null],
];
const text = (f) => (0, eval)(`(xs) => { const r = (${f})(xs); return r?.constructor.name + " " + JSON.stringify(r) }`);
for (const f of [
  (xs) => { let s = ""; return [xs.forEach((x, i, all) => (s += `${x}${i}${all === xs}`)), s]; },
  (xs) => Object.entries(xs.map((x) => x + 1)),
  (xs) => xs.filter((x, i) => i !== 1),
  (xs) => xs.reduce((sum, x, i) => sum + x + i, 0),
  (xs) => xs.reduce((sum, x, i) => sum + x + i),
  (xs) => [xs.some((x) => x === undefined), xs.some((x) => x > 1), xs.every((x) => x > 0)],
  (xs) => [xs.find((x) => x > 1), xs.findIndex((x) => x === undefined)],
]) surprise(text(f), [[1, 2, 3]], ...others);

surprise((xs, f) => String(xs.map(f)), [[1, 4], Math.sqrt], [[], 7], [[1], undefined], [[1], class {}], [[1], String]);
surprise((xs) => xs.some((x) => x > 0), [[0, 1]], [long]);
surprise((f) => [1].map(f)[0], [(x) => x], [function () { "use strict"; return this; }]);

// The callback changes the array under the loop.
surprise((change) => { const xs = [1, 2, 3, 4]; return JSON.stringify(Object.entries(xs.map((x) => (change(xs), x)))); },
  [() => {}], [(xs) => xs.pop()], [(xs) => xs.push(9)], [(xs) => delete xs[2]], [(xs) => (xs[3] = "x")],
  [(xs) => Object.defineProperty(xs, 2, { get: () => "got", configurable: true })],
  [(xs) => (delete xs[1], Object.setPrototypeOf(xs, { 1: "inherited" }))], [() => { throw 1; }]);
surprise((n) => { try { return [1, 2].reduce((a, x) => { if (x === n) throw a; return a + x; }, 0); } catch (a) { return -a; } }, [0], [2]);

const doubled = () => { const made = [1, , 2].map((x) => x * 2); return `${made instanceof List} ${Object.entries(made)}`; };
show("before", doubled);
const { map } = Array.prototype;
for (const replacement of [Array.prototype.filter, Array.prototype.map.bind([7]), () => [0]]) {
  Array.prototype.map = replacement;
  show("map replaced", doubled);
}
Array.prototype.map = map;
show("restored", doubled);
Object.defineProperty(Array, Symbol.species, { value: List });
show("species replaced", doubled);
