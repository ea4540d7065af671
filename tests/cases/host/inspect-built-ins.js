// Functions, classes, collections, iterators, dates, regular expressions and promises.
function named() {}
class Base { static count = 0; }
class Derived extends Base {}
console.log(named, () => {}, async function wait() {}, function* make() {}, async function* () {}, Math.max, named.bind());
console.log(Base, Derived, class {}, class extends Map {}, Object.assign(() => {}, { cache: [1] }), Map, Symbol);
console.log(Object.setPrototypeOf(function bare() {}, null), [[[named, Base]]], { method() {}, ["com" + "puted"]: () => {} });

const map = new Map([["a", 1], [{ key: true }, new Set([1, [2]])]]);
console.log(map, new Map(), new Set(), Object.assign(new Set("ab"), { extra: 1 }), [[[map]]]);
console.log(new (class Index extends Map {})([[1, 2]]), new Set(Array.from({ length: 30 }, (_, i) => i * 1000)));
const keys = map.keys();
keys.next();
console.log(keys, map.values(), map.entries(), new Set([1]).values(), new Set([1]).entries(), new Map().keys());
console.log(keys.next().value, keys.next().done, keys);
map.set(map, map);
console.log(map, new WeakMap(), new WeakSet(), new WeakRef(named), new FinalizationRegistry(named));
console.log([1].values(), "a"[Symbol.iterator](), "a".matchAll(/a/g), (function* () {})(), (async function* () {})());

console.log(new Date(0), [new Date(NaN)], Object.assign(new Date(1e12), { note: 1 }), new (class Day extends Date {})(0));
console.log(/a\/b/gi, new RegExp(""), new RegExp("\n"), Object.assign(/x/, { note: 1 }), new (class Glob extends RegExp {})("x"));

const rejected = Promise.reject(3);
rejected.catch(() => {});
console.log(new Promise(() => {}), Promise.resolve({ a: [1] }), rejected, (class Task extends Promise {}).resolve("done"));
console.log({ nested: new Map([[{ text: "x".repeat(70) }, 1]]).entries() });
