// `assert`: what passes, and the message of what does not.
const assert = require("assert");
function check(run) {
  try { run(); console.log("passes"); } catch (error) { console.log(`${error.name} ${error.code} ${error.operator} ${error.generatedMessage}: ${error.message}`); }
}
const upTo = n => Array.from({ length: n }, (_, i) => i), raise = value => () => { throw value; };
const ring = () => { const a = { list: [] }; a.list.push(a); return a; };
const pairs = [
  [1, "1"], [NaN, NaN], [0, -0], [{}, {}], [[], {}], ["abcdefgh", "abcdefgx"], [[1, 2, 3], [1, 2]], [[1, 2, 3], [3, 1, 2]], [upTo(20), upTo(20).with(10, 0)], [upTo(9), upTo(9).with(0, 5).with(8, 0)],
  [{ a: 1, b: { c: 2 } }, { a: 1, b: { c: "2" }, d: 1 }], [[, 1], [undefined, 1]], [Object.create(null), {}], [ring(), ring()], [new Date(0), new Date(1)], [/a/g, /a/], [new Error("a"), new Error("b")],
  [new Set([{ a: 1 }, 2]), new Set([2, { a: 1 }])], [new Set([1]), new Set(["1"])], [new Map([[{}, 1]]), new Map([[{}, 2]])], [Buffer.of(1), Uint8Array.of(1)], [Object(1), Object(2)], [{ [Symbol.iterator]: 1 }, {}],
];
for (const [actual, expected] of pairs) {
  check(() => assert.deepStrictEqual(actual, expected));
  console.log([assert.equal, assert.deepEqual, assert.strictEqual, assert.notDeepStrictEqual].map(test => { try { return test(actual, expected), "yes"; } catch { return "no"; } }).join());
}
check(() => assert(1 > 2));
check(() => assert.ok(0, "mine"));
check(() => assert.ok(0, new RangeError("my own")));
check(() => assert.strictEqual({ a: 1 }, { a: 2 }));
check(() => assert.strictEqual(1, 2, "mine"));
check(() => assert.strict.equal("1", 1));
check(() => assert.notStrictEqual(1, 1));
check(() => assert.notDeepEqual([1], ["1"]));
check(() => assert.deepEqual([1], [2]));
check(() => assert.equal(1, 2));
check(() => assert.match("a", /b/));
check(() => assert.fail());
check(() => assert.ifError(new Error("x")));
check(() => assert.throws(() => {}, TypeError));
for (const expected of [Error, TypeError, /x/, /y/, { message: /x/, name: "Error" }, { message: "y" }, error => error.message === "x", () => 1]) check(() => assert.throws(raise(new Error("x")), expected));
check(() => assert.doesNotThrow(raise(new Error("x"))));
try { assert.equal(1, 2); } catch (error) { console.log(String(error), Object.keys(error), error instanceof assert.AssertionError); }
(async () => {
  console.log(await assert.rejects(Promise.reject(new Error("x")), /x/), await assert.rejects(async () => {}).catch(error => error.message));
})();
