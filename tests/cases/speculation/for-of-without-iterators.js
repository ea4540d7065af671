const { show, surprise } = require("./trials.js");

const own = Object.assign(Int8Array.of(1), { *[Symbol.iterator]() { yield "own"; } });
const borrowed = Object.assign(Int8Array.of(4, 5), { [Symbol.iterator]: Int8Array.prototype.keys });
const others = [[""], ["é😀"], ["a".repeat(20) + String(7)], [new String("ab")], [[1]], [own], [borrowed],
  [Uint32Array.of(2 ** 32 - 1, 1)], [Float32Array.of(0.5, NaN)], [BigInt64Array.of(1n)], [new Set([1])], [7]];
for (const usual of ["abc", Int8Array.of(1, 2, 3), Uint32Array.of(1, 2, 3)]) {
  surprise((xs) => { let all = ""; for (const x of xs) { if (x === 3) break; all += x + "|"; } return all; }, [usual], ...others);
  surprise(([a, b = "none", ...rest]) => `${a} ${b} ${rest.length}`, [usual], ...others);
}

const join = (xs) => { let all = ""; for (const x of xs) { all += x; if (all.length === 2) break; } return all; };
const both = () => `${join("abc")} ${join(Int8Array.of(1, 2, 3))}`;
show("before", both);
let closed = 0;
const [ofStrings, ofArrays] = ["", []].map((it) => Object.getPrototypeOf(it[Symbol.iterator]()));
ofStrings.return = () => (closed++, {});
show("return added", () => `${(closed = 0, both())} ${closed}`);
String.prototype[Symbol.iterator] = function* () { yield "!"; };
show("iterator replaced", both);
const { next } = ofArrays;
const after = [];
ofArrays.next = () => ({ done: true });
for (let call = 0; call < 12; call++) after[0] = both();
ofArrays.next = next;
console.log("next replaced:", after[0]);
