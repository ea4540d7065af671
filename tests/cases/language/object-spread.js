// A copy may share its source's shape only if the source is a plain record.
const symbol = Symbol("key");
class Point { x = 1; #hidden = 2; static has(it) { return #hidden in it; } }
class Stamp extends function (it) { return it; } { #stamp; static has(it) { return #stamp in it; } }
const many = Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`k${i}`, [i]]));
const sources = [
  { a: 1, b: 2 }, { [symbol]: 1, a: 2 }, { 1: "one", a: 2 }, { get a() { return "got"; } }, Object.freeze({ a: 1 }),
  Object.preventExtensions({ a: 1 }), Object.defineProperty({ a: 1 }, "b", { value: 2 }), { __proto__: { a: 1 }, b: 2 },
  { __proto__: null, a: 1 }, new Point(), new Stamp({ a: 1 }), Object.setPrototypeOf(new Date(0), Object.prototype),
  Object.assign(Object.create(Object.prototype), { a: 1 }), many, [7], "ab", 5, null,
];
for (const source of [...sources, ...sources]) {
  const copy = { ...source, a: "new", z: 0 };
  const isPlain = Object.getPrototypeOf(copy) === Object.prototype && !Point.has(copy) && !Stamp.has(copy);
  console.log(JSON.stringify(copy), copy[symbol], isPlain, Object.prototype.toString.call(copy), source?.a);
}
