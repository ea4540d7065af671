// Deep equality, as `assert` and `util.isDeepStrictEqual` have it.
const { classOf } = require("../native");

const isObject = (/** @type {unknown} */ value) => typeof value === "object" && value !== null;
const isEnumerable = Function.prototype.call.bind(Object.prototype.propertyIsEnumerable);
const tagOf = (/** @type {object} */ value) => Object.prototype.toString.call(value);
/** @type {Record<string, any>} */
const WRAPPERS = { BigInt, Boolean, Number, String, Symbol };

/** A proxy counts as what it stands for. @param {object} value */
const kindOf = value =>
  Array.isArray(value) ? "Array" : value instanceof Error ? "Error" : (classOf(value) ?? "").replace("Proxy", "Object");

class Comparison {
  /** @type {Map<object, Set<object>>} The pairs that are being compared. Meeting one again closes a cycle in both. */
  #open = new Map();
  #isStrict;

  /** @param {boolean} isStrict */
  constructor(isStrict) {
    this.#isStrict = isStrict;
  }

  /** @type {(left: any, right: any) => boolean} */
  equal(left, right) {
    if (Object.is(left, right)) return true;
    if (!isObject(left) || !isObject(right))
      return !this.#isStrict && !isObject(left) && !isObject(right) && left == right;
    if (this.#isStrict && Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)) return false;
    const kind = kindOf(left);
    if (kind !== kindOf(right) || tagOf(left) !== tagOf(right)) return false;
    const partners = this.#open.get(left) ?? new Set();
    if (partners.has(right)) return true;
    this.#open.set(left, partners.add(right));
    const isEqual = this.#sameSlots(left, right, kind) && this.#sameProperties(left, right);
    partners.delete(right);
    if (partners.size === 0) this.#open.delete(left);
    return isEqual;
  }

  /** @type {(left: any, right: any, kind: string) => boolean} */
  #sameSlots(left, right, kind) {
    /** @param {string[]} names */
    const same = (...names) => names.every(name => this.equal(left[name], right[name]));
    /** @param {any} view */
    const bytes = view =>
      kind === "DataView" ? new Uint8Array(view.buffer, view.byteOffset, view.byteLength) : new Uint8Array(view);
    switch (kind) {
      case "Array":
        return same("length");
      case "RegExp":
        return same("source", "flags", "lastIndex");
      case "Error":
        return same("message", "name", "cause", "errors");
      case "Date":
        return left.getTime() === right.getTime();
      case "ArrayBuffer":
      case "DataView":
        return this.equal(bytes(left), bytes(right));
      case "Set":
      case "Map":
        return left.size === right.size && this.#sameEntries(left, right);
    }
    if (kind in WRAPPERS)
      return Object.is(WRAPPERS[kind].prototype.valueOf.call(left), WRAPPERS[kind].prototype.valueOf.call(right));
    return tagOf(left) !== "[object URL]" || same("href");
  }

  /** @type {(left: any, right: any) => boolean} An entry that the other has not under the very same key must match one of the rest. */
  #sameEntries(left, right) {
    /** @type {(entry: unknown[], other: any) => boolean} */
    const isShared = ([key, value], other) => other.has(key) && (!other.get || this.equal(value, other.get(key)));
    const [own, others] = [
      [left, right],
      [right, left],
    ].map(([one, other]) => [...one.entries()].filter(entry => !isShared(entry, other)));
    return own.every(([key, value]) => {
      const index = others.findIndex(other => this.equal(key, other[0]) && (!left.get || this.equal(value, other[1])));
      return index >= 0 && others.splice(index, 1);
    });
  }

  /** @type {(left: any, right: any) => boolean} */
  #sameProperties(left, right) {
    /** @type {(object: object) => PropertyKey[]} */
    const keysOf = object => [
      ...Object.keys(object),
      ...(this.#isStrict ? Object.getOwnPropertySymbols(object).filter(key => isEnumerable(object, key)) : []),
    ];
    const keys = keysOf(left);
    return (
      keys.length === keysOf(right).length &&
      keys.every(key => isEnumerable(right, key) && this.equal(left[key], right[key]))
    );
  }
}

/** @type {(left: unknown, right: unknown, isStrict: boolean) => boolean} */
const isDeepEqual = (left, right, isStrict) => new Comparison(isStrict).equal(left, right);

module.exports = { isDeepEqual };
