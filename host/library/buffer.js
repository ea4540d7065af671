// `buffer`: `Buffer`, `atob` and `btoa`.
const native = require("./native");
const {
  coded,
  DOMException,
  invalidType,
  invalidValue,
  outOfRange,
  refuseRest,
  requireType,
} = require("./internal/errors");

const MOST_SHOWN = 50;
const kMaxLength = 2 ** 31 - 1;
const BYTES = "an instance of Buffer or Uint8Array";

/** @param {unknown} name */
function encodingNamed(name) {
  const encoding = name === undefined ? "utf8" : native.encodingNamed(`${name}`);
  if (encoding === undefined) throw coded(TypeError, "ERR_UNKNOWN_ENCODING", `Unknown encoding: ${name}`);
  return encoding;
}

/** @type {(text: string, encoding?: unknown) => Uint8Array} */
const encode = (text, encoding) => native.encode(text, encodingNamed(encoding || undefined));

/** @type {(name: string, value: unknown) => void} */
function requireBytes(name, value) {
  if (!(value instanceof Uint8Array)) throw invalidType(name, BYTES, value);
}

/** @type {(value: any, encoding: unknown) => Uint8Array} What to search for, or to fill with. */
const pattern = (value, encoding) =>
  typeof value === "string" ? encode(value, encoding) : value instanceof Uint8Array ? value : Uint8Array.of(value);

/** @type {(bytes: Uint8Array, value: unknown, start: any, encoding: unknown, step: 1 | -1) => number} */
function search(bytes, value, start, encoding, step) {
  if (typeof start === "string") [start, encoding] = [undefined, start];
  const wanted = pattern(value, encoding);
  const [last, given] = [bytes.length - wanted.length, Math.trunc(+start)];
  const first = Number.isNaN(given)
    ? step > 0
      ? 0
      : last
    : given < 0
      ? bytes.length + given
      : Math.min(given, bytes.length);
  for (let at = step > 0 ? Math.max(first, 0) : Math.min(first, last); at >= 0 && at <= last; at += step) {
    let same = 0;
    while (same < wanted.length && bytes[at + same] === wanted[same]) same++;
    if (same === wanted.length) return at;
  }
  return -1;
}

/** @type {(left: Uint8Array, right: Uint8Array) => number} */
function compare(left, right) {
  requireBytes("buf1", left);
  requireBytes("buf2", right);
  const at = left.findIndex((byte, index) => byte !== right[index]);
  return Math.sign(at >= 0 && at < right.length ? left[at] - right[at] : left.length - right.length);
}

/** Its prototype is Buffer's. `Buffer` itself can be called without `new`, so it cannot be a class. */
class Bytes extends Uint8Array {
  /** @param {string} [encoding] */
  toString(encoding, start = 0, end = this.length) {
    return native.decode(
      start === 0 && end === this.length ? this : this.subarray(Math.max(start, 0), Math.max(end, 0)),
      encodingNamed(encoding),
    );
  }
  toJSON() {
    return { type: "Buffer", data: [...this] };
  }
  /** @type {(start?: number, end?: number) => any} It shares the bytes, unlike a typed array's. */
  slice(start, end) {
    return this.subarray(start, end);
  }
  /** @param {Uint8Array} other */
  equals(other) {
    return (requireBytes("otherBuffer", other), compare(this, other) === 0);
  }
  /** @type {(other: Uint8Array, ...bounds: number[]) => number} */
  compare(other, ...[start, end, ownStart, ownEnd]) {
    requireBytes("target", other);
    return compare(this.subarray(ownStart, ownEnd), other.subarray(start, end));
  }
  /** @param {Uint8Array} target */
  copy(target, at = 0, start = 0, end = this.length) {
    requireBytes("target", target);
    if (at < 0) throw outOfRange("targetStart", ">= 0", at);
    if (start < 0 || start > this.length) throw outOfRange("sourceStart", `>= 0 && <= ${this.length}`, start);
    const part = this.subarray(start, Math.max(start, Math.min(end, start + target.length - at)));
    if (part.length > 0) target.set(part, at);
    return part.length;
  }
  /** @type {(text: string, ...rest: any[]) => number} The rest are an offset, a length and an encoding, each if wanted. */
  write(text, ...rest) {
    requireType("argument", text, "string");
    const encoding = encodingNamed(typeof rest.at(-1) === "string" ? rest.pop() : undefined);
    const [offset = 0, length = this.length] = rest;
    if (!(offset >= 0 && offset <= this.length)) throw outOfRange("offset", `>= 0 && <= ${this.length}`, offset);
    const bytes = native.encode(text, encoding);
    let count = Math.min(bytes.length, length, this.length - offset);
    // No character is cut in two.
    if (encoding === "utf16le") count -= count % 2;
    while (encoding === "utf8" && bytes[count] >> 6 === 0b10) count--;
    this.set(bytes.subarray(0, count), offset);
    return count;
  }
  /** @type {(value: any, ...rest: any[]) => this} The rest are a start, an end and an encoding. */
  fill(value, ...rest) {
    const bytes = pattern(value === "" ? 0 : value, typeof rest.at(-1) === "string" ? rest.pop() : undefined);
    const [start = 0, end = this.length] = rest;
    if (bytes.length === 0) throw invalidValue("value", value);
    if (end > this.length) throw outOfRange("end", `>= 0 && <= ${this.length}`, end);
    if (bytes.length === 1) return super.fill(bytes[0], start, end);
    for (let at = Number(start); at < end; at++) this[at] = bytes[(at - start) % bytes.length];
    return this;
  }
  /** @type {(value: unknown, start?: number, encoding?: string) => number} */
  indexOf(value, start, encoding) {
    return search(this, value, start, encoding, 1);
  }
  /** @type {(value: unknown, start?: number, encoding?: string) => number} */
  lastIndexOf(value, start, encoding) {
    return search(this, value, start, encoding, -1);
  }
  /** @type {(value: unknown, start?: number, encoding?: string) => boolean} */
  includes(value, start, encoding) {
    return this.indexOf(value, start, encoding) >= 0;
  }
  [native.inspect.custom]() {
    const more = this.length - MOST_SHOWN;
    const shown = this.toString("hex", 0, MOST_SHOWN).replace(/..(?!$)/g, "$& ");
    return `<Buffer ${shown}${more > 0 ? ` ... ${more} more byte${more > 1 ? "s" : ""}` : ""}>`;
  }
}

/** @type {(view: ArrayBufferView) => any} A Buffer of the same bytes. */
const over = view => new Bytes(/** @type {ArrayBuffer} */ (view.buffer), view.byteOffset, view.byteLength);

/** @type {(value: any, second?: any, length?: number) => any} */
function from(value, second, length) {
  if (typeof value === "string") return over(encode(value, typeof second === "string" ? second : undefined));
  if (typeof value === "object" && value !== null) {
    if (value instanceof ArrayBuffer) return new Bytes(value, second, length);
    const inner = value.valueOf?.();
    if (inner !== value && (typeof inner === "string" || (inner && typeof inner === "object")))
      return from(inner, second, length);
    if (value.length !== undefined || value.buffer instanceof ArrayBuffer)
      return new Bytes(typeof value.length === "number" ? value : []);
    if (value.type === "Buffer" && Array.isArray(value.data)) return new Bytes(value.data);
    const text = value[Symbol.toPrimitive]?.("string");
    if (typeof text === "string") return from(text, second);
  }
  throw invalidType(
    "first argument",
    "of type string or an instance of Buffer, ArrayBuffer, or Array or an Array-like Object",
    value,
  );
}

/** @type {(size: number, fill?: unknown, encoding?: string) => Bytes} */
function alloc(size, fill, encoding) {
  requireType("size", size, "number");
  if (!(size >= 0 && size <= kMaxLength)) throw outOfRange("size", `>= 0 && <= ${kMaxLength}`, size);
  return fill === undefined || size < 1 ? new Bytes(size) : new Bytes(size).fill(fill, 0, Math.trunc(size), encoding);
}

/** @type {(list: Uint8Array[], length?: number) => Bytes} */
function concat(list, length) {
  if (!Array.isArray(list)) throw invalidType("list", "an instance of Array", list);
  list.forEach((part, index) => requireBytes(`list[${index}]`, part));
  const whole = alloc(list.length === 0 ? 0 : (length ?? list.reduce((sum, part) => sum + part.length, 0)));
  list.reduce((at, part) => at + Bytes.prototype.copy.call(part, whole, at), 0);
  return whole;
}

/** @type {(value: any, encoding?: string) => number} */
function byteLength(value, encoding) {
  if (typeof value === "string") return native.encode(value, native.encodingNamed(`${encoding}`) ?? "utf8").length;
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return value.byteLength;
  throw invalidType("string", "of type string or an instance of Buffer or ArrayBuffer", value);
}

/** @type {any} */
const Buffer = /** @type {(value: any, second?: any, length?: number) => Bytes} */ (
  function Buffer(value, second, length) {
    return typeof value === "number" ? alloc(value) : from(value, second, length);
  }
);

Buffer.prototype = Object.assign(Bytes.prototype, require("./internal/buffer-numbers"), { constructor: Buffer });
refuseRest(
  Buffer.prototype,
  "Buffer.prototype",
  "swap16 swap32 swap64 readIntLE readIntBE readUIntLE readUIntBE writeIntLE writeIntBE writeUIntLE writeUIntBE",
);
Object.defineProperty(Object.setPrototypeOf(Buffer, Uint8Array), Symbol.species, { value: Bytes, configurable: true });
Object.assign(Buffer, {
  from,
  alloc,
  concat,
  compare,
  byteLength,
  of: (/** @type {number[]} */ ...bytes) => new Bytes(bytes),
  allocUnsafe: (/** @type {number} */ size) => alloc(size),
  allocUnsafeSlow: (/** @type {number} */ size) => alloc(size),
  isBuffer: (/** @type {unknown} */ value) => value instanceof Bytes,
  isEncoding: (/** @type {unknown} */ name) => typeof name === "string" && native.encodingNamed(name) !== undefined,
});
refuseRest(Buffer, "Buffer", "copyBytesFrom");

/** @param {unknown} text */
function btoa(text) {
  if (/[\u0100-\uffff]/.test(`${text}`)) throw new DOMException("Invalid character", "InvalidCharacterError");
  return native.decode(native.encode(`${text}`, "latin1"), "base64");
}

/** @param {unknown} text */
function atob(text) {
  const packed = `${text}`.replace(/[\t\n\f\r ]/g, "");
  const digits = packed.length % 4 === 0 ? packed.replace(/==?$/, "") : packed;
  if (/[^A-Za-z0-9+/]/.test(digits)) throw new DOMException("Invalid character", "InvalidCharacterError");
  if (digits.length % 4 === 1)
    throw new DOMException("The string to be decoded is not correctly encoded.", "InvalidCharacterError");
  return native.decode(native.encode(digits, "base64"), "latin1");
}

const kStringMaxLength = 2 ** 29 - 24;
const constants = { MAX_LENGTH: kMaxLength, MAX_STRING_LENGTH: kStringMaxLength };
module.exports = refuseRest(
  { Buffer, atob, btoa, constants, kMaxLength, kStringMaxLength },
  "buffer",
  "Blob File SlowBuffer isAscii isUtf8 resolveObjectURL transcode",
);
