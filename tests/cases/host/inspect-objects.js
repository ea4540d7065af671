// Depth, line breaks, constructors, tags, accessors, cycles and proxies.
console.log({}, { a: { b: { c: { d: 1 } } } }, { a: { b: { c: {}, d: [1], e: [] } } }, [[[[1]]]]);
for (const width of [59, 60, 61, 62]) console.log({ key: "v".repeat(width) });
console.log({ id: 1, tags: ["a", "b"], owner: { name: "Ada Lovelace", address: { town: "London", lines: [1] } }, note: null });
console.log({ deep: { er: { est: 1 } }, last: {} }, { first: { a: { b: { c: 1 } } }, second: { a: 1 } });

class Point { x = 1; #hidden = 2; get length() { return 1; } }
class Tagged { get [Symbol.toStringTag]() { return "Label"; } }
function Old() { this.field = [new Point()]; }
console.log(new Point(), new Tagged(), new Old(), new (class {})(), { a: { b: { c: new Point() } } });
console.log(Point.prototype, Object.create(new Point()), { [Symbol.toStringTag]: "Own" }, { constructor: Point });
const bare = Object.assign(Object.create(null), { a: 1 });
console.log(Object.create(null), bare, [[[bare]]], Object.create(bare), Object.prototype, Math, JSON, Reflect);
console.log({ get a() { return 1; }, set b(v) {}, get c() { return 1; }, set c(v) {} });
console.log(Object.defineProperty({ shown: 1 }, "hidden", { value: 2 }), (function () { return arguments; })(1, "b"));

const cycle = { name: "outer", inner: { list: [] } };
cycle.self = cycle;
cycle.inner.list.push(cycle.inner, cycle);
const shared = {};
console.log(cycle, [shared, shared]);

console.log(new Proxy({ a: 1 }, { ownKeys() { throw new Error("a trap ran"); } }), new Proxy([1], {}), new Proxy(Old, {}));
const { proxy, revoke } = Proxy.revocable({}, {});
revoke();
console.log([proxy]);

const custom = Symbol.for("nodejs.util.inspect.custom");
class Matrix { [custom](depth) { return `Matrix at ${depth}\n[1 0]`; } }
console.log(new Matrix(), { m: new Matrix() }, { [custom]: () => ({ replaced: true }) }, Matrix.prototype);
