// Freezing a built-in prototype leaves the watched facts true, and what can still change is still watched.
const iterator = Object.getPrototypeOf([][Symbol.iterator]());
function work(a) { let sum = 0; for (const x of a.map(x => x + 1)) sum += x; return sum; }
function round() { let total = 0; for (let i = 0; i < 30; i++) total += work([1, 2, 3]); console.log(total); }
round();
Array.prototype.unrelated = () => {};
Object.freeze(Array.prototype);
round();
Object.freeze(Object.prototype);
round();
const next = iterator.next;
Object.defineProperty(iterator, "next", { value() { next.call(this); return next.call(this); } });
round();
Object.defineProperty(iterator, "next", { value: next });
Object.freeze(iterator);
round();
