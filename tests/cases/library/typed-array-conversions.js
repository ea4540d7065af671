// Every way to copy between types gives what storing the elements one by one would.
const types = [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array];
const numbers = [0, -0, 0.5, 1.5, 2.5, -1, -129, 254.5, 255.5, 65537, 2 ** 24 + 1, 2 ** 31, -(2 ** 31) - 1, 2 ** 32 - 1, 1e21, 1e39, -Infinity, NaN];
const same = (a, b) => a.length === b.length && a.every((x, i) => Object.is(x, b[i]));
let wrong = 0;
for (const To of types) {
  for (const source of [numbers, Object.freeze([...numbers]), ...types.map(From => new From([0, ...numbers]).subarray(1))]) {
    const expected = new To(source.length), target = new To(source.length + 1);
    for (let i = 0; i < source.length; i++) expected[i] = source[i];
    target.set(source, 1);
    const copies = [new To(source), To.from(source), target.subarray(1)];
    if (!Array.isArray(source)) source.constructor = { [Symbol.species]: To }, copies.push(source.slice());
    wrong += copies.filter(copy => !same(copy, expected)).length;
  }
}
console.log(wrong, new Uint8ClampedArray(numbers).join(), new Int16Array(new Float64Array(numbers)).join());

const bytes = new Uint8Array([1, 2, 3, 4, 5, 6, 7, 8]);
new Uint16Array(bytes.buffer).set(bytes.subarray(1, 5));
console.log(bytes.join());
const front = bytes.subarray(0, 3);
front.constructor = { [Symbol.species]: function () { return new Int16Array(bytes.buffer); } };
console.log(front.slice().join());

const mixed = [1, 2.5, , "4", { valueOf() { mixed[5] = 60; return 5; } }, 6], floats = new Float32Array(6);
console.log(new Float32Array(mixed).join(), (mixed[5] = 6, floats.set(mixed), floats.join()), new Float64Array([1, , 3]).join());
console.log(new BigUint64Array(new BigInt64Array([-1n])).join(), BigInt64Array.from(new Int8Array(0)).length);
console.log(Int8Array.from(bytes, (x, i) => (bytes.fill(9), x + i)).join());
try { BigInt64Array.from(bytes); } catch (error) { console.log(error.name); }
