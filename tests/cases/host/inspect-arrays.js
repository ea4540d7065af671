// Columns, holes, extra keys, subclasses and binary data.
const range = (length, each = (index) => index) => Array.from({ length }, (_, index) => each(index));
for (const length of [6, 7, 16, 17, 30, 100, 101, 250]) console.log(range(length));
console.log(range(26, (i) => String.fromCharCode(97 + i)), range(20, (i) => 3 ** i), range(12, (i) => i / 7));
console.log(range(9, (i) => "word".repeat(1 + (i % 3))), range(8, (i) => "long word ".repeat(3) + i));
console.log(range(8, (i) => [i, -i]), range(7, (i) => ({ i })), range(10, (i) => (i % 3 ? i * 100 : null)));
console.log(range(10, (i) => "中文".repeat(i % 3)), range(9, (i) => 7n ** BigInt(i)), [1, 2, 3, 4, 5, 6, "x".repeat(20)]);
console.log({ nested: { rows: range(3, (row) => range(12, (column) => row * column)) } });

console.log([, 1, , , 2, ,], new Array(5), Object.assign([], { 4e9: "far" }), range(20).map((i) => i).fill(0, 3, 5));
console.log(Object.assign(new Array(300), range(100)), Object.assign([1, 2], { key: "value", "-1": 0 }));
console.log(Object.assign(range(8), { extra: 1 }), "a-b".match(/(?<left>.)-(.)/));
console.log(Object.defineProperty([1], 1, { get() { return 2; }, enumerable: true }));
class Stack extends Array {}
console.log(Stack.of(1, 2), new Stack(), [[[Stack.of(1)]]], Object.setPrototypeOf([1], null), Array.prototype);

console.log(new Uint8Array(0), new Float64Array([0.5, -0]), new BigInt64Array(2), new Int16Array(120).fill(-3));
console.log(new Uint8Array([1, 171, 255]).buffer, new ArrayBuffer(0), new ArrayBuffer(102), new DataView(new ArrayBuffer(3), 1));
