// Buffer's methods that read and write numbers, such as `readUInt32BE`.
const { coded, outOfRange, requireType } = require("./errors");

/** @type {(buffer: Uint8Array, offset: number, size: number) => any} */
function viewAt(buffer, offset, size) {
  requireType("offset", offset, "number");
  if (!Number.isInteger(offset)) throw outOfRange("offset", "an integer", offset);
  if (size > buffer.length)
    throw coded(RangeError, "ERR_BUFFER_OUT_OF_BOUNDS", "Attempt to access memory outside buffer bounds");
  if (offset < 0 || offset + size > buffer.length)
    throw outOfRange("offset", `>= 0 and <= ${buffer.length - size}`, offset);
  return new DataView(buffer.buffer, buffer.byteOffset + offset, size);
}

/** @type {Record<string, Function>} */
const methods = {};

/** @type {(name: string, element: string, size: number, least?: number | bigint, most?: number | bigint) => void} */
function define(name, element, size, least = -Infinity, most = Infinity) {
  for (const order of size === 1 ? [""] : ["LE", "BE"]) {
    for (const spelling of [name, name.replace("UInt", "Uint")]) {
      methods[`read${spelling}${order}`] = /** @this {Uint8Array} */ function (offset = 0) {
        return viewAt(this, offset, size)[`get${element}`](0, order === "LE");
      };
      methods[`write${spelling}${order}`] = /** @this {Uint8Array} @param {number | bigint} value */ function (
        value,
        offset = 0,
      ) {
        if (value < least || value > most) throw outOfRange("value", `>= ${least} and <= ${most}`, value);
        viewAt(this, offset, size)[`set${element}`](0, value, order === "LE");
        return offset + size;
      };
    }
  }
}

for (const bits of [8, 16, 32]) {
  define(`Int${bits}`, `Int${bits}`, bits / 8, -(2 ** (bits - 1)), 2 ** (bits - 1) - 1);
  define(`UInt${bits}`, `Uint${bits}`, bits / 8, 0, 2 ** bits - 1);
}
define("BigInt64", "BigInt64", 8, -(2n ** 63n), 2n ** 63n - 1n);
define("BigUInt64", "BigUint64", 8, 0n, 2n ** 64n - 1n);
define("Float", "Float32", 4);
define("Double", "Float64", 8);

module.exports = methods;
