const show = (...arrays) => console.log(arrays.map((array) => array.join()).join(" | "));

show(Uint8ClampedArray.of(-1, 0.5, 1.5, 300, NaN), Int8Array.of(128, -129.9), Uint32Array.of(-1));
show(BigInt64Array.of(2n ** 63n, -(2n ** 64n) - 1n), Float32Array.of(0.1), new Int16Array([1, , "3"]));
console.log(Uint8Array.of(255).indexOf(-1), Int8Array.of(0, -1).indexOf(-1), Float64Array.of(NaN).includes(NaN));

// No pattern of bits in a NaN is taken for another value.
const bytes = new Uint8Array(8).fill(255);
show([new Float64Array(bytes.buffer)[0], new Float32Array(bytes.buffer)[0], new DataView(bytes.buffer).getFloat64(0)]);
const floats = Float64Array.of(1, NaN, 0, -0, -Infinity, -2).sort();
show(Array.from(floats, (float) => (Object.is(float, -0) ? "-0" : float)), Int32Array.of(10, 9, -1).toSorted());

// Views of one buffer may overlap.
const small = Uint8Array.of(1, 2, 3, 4, 0, 0, 0, 0);
new Uint16Array(small.buffer).set(small.subarray(0, 4));
show(small);
small.set(small.subarray(0, 6), 1);
show(small, small.subarray(2).copyWithin(0, 3).reverse(), small.slice(-2));
const view = new DataView(small.buffer, 2);
view.setInt16(1, -2);
console.log(view.getUint16(1, true), small[3], small[8], small[-1], small[1.5], "-0" in small);

// A detached view is empty, also to a loop that is hot.
const numbers = new Int32Array(100).fill(1);
let sum = 0, moved;
for (let step = 0; step < 20000; step++) {
  if (step === 19000) moved = new Int32Array(numbers.buffer.transfer());
  sum += numbers.length + (numbers[step % 100] ?? 0);
  numbers[0] = step;
}
console.log(sum, numbers.buffer.detached, numbers.byteLength, moved[0], moved.length);
try { numbers.fill(0); } catch (error) { console.log(error.name); }
try { new ArrayBuffer(2 ** 50); } catch (error) { console.log(error.name); }
