// The operations that take a processor several instructions, or a register of its choosing, at their edges.
const ints = [0, 1, -1, 2, 7, -8, 31, 32, 33, 255, 256, 4095, 4096, 65535, -65536, 2 ** 31 - 1, -(2 ** 31)];
const floats = [0.5, -0.5, 0, -0, 1.5, -2.5, 2 ** 31, -(2 ** 31) - 1, 2 ** 53, 2 ** 63, -(2 ** 63), 1e300, NaN, Infinity, -Infinity];
const onInts = {
  shifts: (a, b) => [a << b, a >> b, a >>> b, b << b, b >> a, (a << 3) ^ (b >> 31)],
  quotients: (a, b) => [(a / b) | 0, a % b, b % 7, a % a],
  products: (a, b) => [a * b, Math.imul(a, b), a * 4096, a - b, 5 - a, b - (a - b)],
  extremes: (a, b) => [Math.min(a, b), Math.max(a, 255), Math.abs(a), Math.clz32(b)],
  masks: (a, b) => [a & 0xff0, a | 0x55, a ^ -16, a & b, ~a, 4096 < a, a <= -1],
};
const onFloats = {
  comparisons: (a, b) => [a < b, a <= b, a > b, a >= b, a === b, a !== b, a === b ? 1 : 2, a < b ? a : b, !(a >= b)],
  extremes: (a, b) => [Math.min(a, b), Math.max(a, b), Math.abs(a), b - a, b / a, a - (b - a)],
  rounding: (a, b) => [Math.floor(a), Math.ceil(a), Math.trunc(b), Math.round(a), Math.sqrt(b), Math.fround(a)],
  truncation: (a, b) => [a | 0, b >>> 0, a % b],
};
const arrays = [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Float32Array];
for (const Kind of arrays) {
  const body = "cell[1] = a; cell[0] = b; return [cell[1], cell[0] < 10, cell[1] === cell[0]]";
  onInts[Kind.name] = new Function("cell", `return (a, b) => { ${body} } // ${Kind.name}`)(new Kind(2));
}

function digest(values, operation) {
  let hash = 0;
  for (const a of values) {
    for (const b of values) {
      const text = operation(a, b).map((it) => (Object.is(it, -0) ? "-0" : it)).join();
      for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
    }
  }
  return hash;
}
for (const [values, operations] of [[ints, onInts], [floats, onFloats]]) {
  for (const [name, operation] of Object.entries(operations)) console.log(name, digest(values, operation));
}
