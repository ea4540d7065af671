// Hot loops meet arrays on a buffer that moves as it grows, beside those on one that cannot.
function sum(array) { let total = 0; for (let i = 0; i < array.length; i++) total += array[i]; return total; }
function count(array) { let seen = 0; for (const _ of array) seen++; return seen; }
function fill(array, between) { for (let i = 0; i < 40; i++) { array[i] = i; between(i); } }
const buffer = new ArrayBuffer(8, { maxByteLength: 400 }), plain = new Int32Array(40);
const tracking = new Int32Array(buffer), fixed = new Int32Array(buffer, 4, 1), view = new DataView(buffer);
for (let round = 0; round < 30; round++) fill(plain, () => {}), sum(plain), count(plain);
fill(tracking, i => buffer.resize(4 * (i + 2)));
console.log(sum(plain), sum(tracking), count(tracking), fixed[0], view.byteLength);
buffer.resize(6);
console.log(tracking, fixed.length, fixed[0], fixed.byteOffset, view.byteLength);
try { count(fixed); } catch (error) { console.log(error.name); }
buffer.resize(12);
console.log(tracking, fixed, tracking.subarray(1).length, buffer.transfer(4).resizable, tracking.length);
