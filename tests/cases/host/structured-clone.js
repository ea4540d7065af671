// `structuredClone`.
class Point { x = 1; get y() { return 2; } }
const shared = { date: new Date(0) }, bytes = new Uint8Array([1, 2, 3]);
const value = { shared, again: shared, list: [1, , 3], map: new Map([[shared, new Set([1n])]]), point: new Point(), pattern: /a/gi, boxed: Object("s"), bytes, tail: bytes.subarray(1), [Symbol()]: 1, ["__proto__"]: 1 };
value.self = value;
const copy = structuredClone(value);
console.log(copy);
console.log(copy.shared !== shared, copy.again === copy.shared, copy.map.has(copy.shared), copy.tail.buffer === copy.bytes.buffer, copy.bytes.buffer !== bytes.buffer);

const error = structuredClone(Object.assign(new RangeError("far", { cause: { why: 1 } }), { extra: 1 }));
console.log(error instanceof RangeError, error.message, error.cause, error.extra);
console.log(structuredClone(bytes, { transfer: [bytes.buffer] }), bytes.length);
for (const bad of [{ f() {} }, Symbol("s"), new WeakMap(), Promise.resolve()]) {
  try { structuredClone(bad); } catch (error) { console.log(error.name, error.code, error.message, error instanceof DOMException); }
}
