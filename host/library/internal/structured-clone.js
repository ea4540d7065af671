// `structuredClone`.
const { classOf } = require("../native");
const { coded, DOMException } = require("./errors");

/** @type {Record<string, ErrorConstructor>} */
const ERRORS = { EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError };
/** @type {Record<string, any>} */
const VIEWS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float16Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};
/** @type {Record<string, any>} */
const WRAPPERS = { Boolean, Number, String, BigInt };

/** @type {(shown: string) => Error} */
const uncloneable = shown => new DOMException(`${shown} could not be cloned.`, "DataCloneError");

/** @type {(object: object, key: string, value: unknown, enumerable: boolean) => object} An assignment might run a setter. */
const define = (object, key, value, enumerable) =>
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });

/** @type {(value: any, copies: Map<object, any>) => any} */
function clone(value, copies) {
  if (typeof value === "function" || typeof value === "symbol") throw uncloneable(String(value));
  if (typeof value !== "object" || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  const kind = classOf(value) ?? "";
  const copy = emptyCopy(value, kind, copies);
  // What it contains may lead back to it.
  copies.set(value, copy);
  if (kind === "Map")
    for (const [key, each] of [...Map.prototype.entries.call(value)]) copy.set(clone(key, copies), clone(each, copies));
  if (kind === "Set") for (const each of [...Set.prototype.values.call(value)]) copy.add(clone(each, copies));
  if (kind === "Error" && Object.hasOwn(value, "cause")) define(copy, "cause", clone(value.cause, copies), false);
  if (kind !== "Object" && kind !== "Array") return copy;
  for (const key of Object.keys(value)) {
    if (!Object.hasOwn(value, key)) continue;
    if (key in copy) define(copy, key, clone(value[key], copies), true);
    else copy[key] = clone(value[key], copies);
  }
  return copy;
}

/** @type {(value: any, kind: string, copies: Map<object, any>) => any} */
function emptyCopy(value, kind, copies) {
  switch (kind) {
    case "Object":
      return {};
    case "Array":
      return new Array(value.length);
    case "Map":
      return new Map();
    case "Set":
      return new Set();
    case "Date":
      return new Date(value);
    case "RegExp":
      return new RegExp(value);
    case "DataView":
      return new DataView(clone(value.buffer, copies), value.byteOffset, value.byteLength);
    case "ArrayBuffer": {
      if (value.detached) throw uncloneable("An ArrayBuffer that is detached");
      const copy = new ArrayBuffer(value.byteLength, value.resizable ? { maxByteLength: value.maxByteLength } : {});
      new Uint8Array(copy).set(new Uint8Array(value));
      return copy;
    }
    case "Error": {
      const copy = new (Object.hasOwn(ERRORS, value.name) ? ERRORS[value.name] : Error)(
        Object.hasOwn(value, "message") ? value.message : undefined,
      );
      define(copy, "stack", value.stack, false);
      return copy;
    }
  }
  if (kind in VIEWS) return new VIEWS[kind](clone(value.buffer, copies), value.byteOffset, value.length);
  if (kind in WRAPPERS) return Object(WRAPPERS[kind].prototype.valueOf.call(value));
  throw uncloneable(`#<${kind === "Proxy" ? "Object" : kind}>`);
}

/** @type {(...given: any[]) => unknown} A value, and perhaps `{ transfer }`. */
function structuredClone(...given) {
  if (given.length === 0) throw coded(TypeError, "ERR_MISSING_ARGS", "The value argument must be specified");
  const transferred = [...(given[1]?.transfer ?? [])];
  if (!transferred.every(each => classOf(each) === "ArrayBuffer"))
    throw coded(TypeError, "ERR_INVALID_TRANSFER_OBJECT", "Found invalid object in transferList");
  const copy = clone(given[0], new Map());
  for (const buffer of transferred) buffer.transfer();
  return copy;
}

module.exports = { structuredClone };
