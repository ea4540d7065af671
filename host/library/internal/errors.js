// node's errors, which programs tell apart by their `code`, and the refusal of what nanojs lacks.
const { inspect } = require("../native");

/** @type {(Class: ErrorConstructor, code: string, message: string) => Error & { code: string }} */
const coded = (Class, code, message) => Object.assign(new Class(message), { code });

/** @param {any} value */
function received(value) {
  if (value == null) return `${value}`;
  if (typeof value === "function") return `function ${value.name}`;
  if (typeof value === "object")
    return value.constructor?.name ? `an instance of ${value.constructor.name}` : inspect(value, { depth: -1 });
  const isLong = typeof value === "string" && value.length > 28;
  return `type ${typeof value} (${inspect(isLong ? `${value.slice(0, 25)}...` : value)})`;
}

/** @type {(name: string, expected: string, value: unknown) => Error} */
function invalidType(name, expected, value) {
  const subject = name.endsWith(" argument") ? name : `"${name}" ${name.includes(".") ? "property" : "argument"}`;
  return coded(TypeError, "ERR_INVALID_ARG_TYPE", `The ${subject} must be ${expected}. Received ${received(value)}`);
}

/** @type {(name: string, value: unknown, fault?: string) => Error} */
const invalidValue = (name, value, fault = "is invalid") =>
  coded(TypeError, "ERR_INVALID_ARG_VALUE", `The argument '${name}' ${fault}. Received ${inspect(value)}`);

/** @type {(name: string, range: string, value: unknown) => Error} */
const outOfRange = (name, range, value) =>
  coded(
    RangeError,
    "ERR_OUT_OF_RANGE",
    `The value of "${name}" is out of range. It must be ${range}. Received ${inspect(value)}`,
  );

/** @type {(name: string, value: unknown, type: string) => void} */
function requireType(name, value, type) {
  if (typeof value !== type || value === null) throw invalidType(name, `of type ${type}`, value);
}

/** @type {(name: string) => Error} */
const unsupported = name => coded(Error, "ERR_NOT_SUPPORTED", `${name} is not supported by nanojs`);

/**
 * Gives a module the rest of node's names. A library may import one that it never uses, so only using it throws.
 * @template {object} T
 * @param {T} module
 * @param {string} title
 * @param {string} functions names with spaces between them
 * @param {string} values the same
 */
function refuseRest(module, title, functions, values = "") {
  /** @type {(name: string) => () => never} */
  const refusal = name =>
    function () {
      throw unsupported(`${title}.${name}`);
    };
  for (const name of functions.match(/\S+/g) ?? []) {
    Object.defineProperty(module, name, { value: refusal(name), writable: true, configurable: true });
  }
  for (const name of values.match(/\S+/g) ?? []) {
    Object.defineProperty(module, name, { get: refusal(name), configurable: true });
  }
  return module;
}

/** @type {(title: string, options: any, names: string) => void} */
function refuseOptions(title, options, names) {
  const name = names.split(" ").find(name => options?.[name]);
  if (name) throw unsupported(`The option '${name}' of ${title}`);
}

/** @type {Record<string, number>} */
const LEGACY_CODES = { InvalidCharacterError: 5, SyntaxError: 12, AbortError: 20, DataCloneError: 25 };

/** What the web's functions throw. */
class DOMException extends Error {
  #name;
  constructor(message = "", name = "Error") {
    super(message);
    this.#name = name;
  }
  get name() {
    return this.#name;
  }
  get code() {
    return LEGACY_CODES[this.#name] ?? 0;
  }
}

module.exports = {
  coded,
  invalidType,
  invalidValue,
  outOfRange,
  requireType,
  unsupported,
  refuseRest,
  refuseOptions,
  DOMException,
};
