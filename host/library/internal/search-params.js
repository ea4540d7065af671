// `URLSearchParams`.
const native = require("../native");
const { coded } = require("./errors");

/** @typedef {[string, string]} Pair */

const wellFormed = (/** @type {unknown} */ value) => `${value}`.toWellFormed();

/** @param {string} text */
const unescaped = text =>
  text
    .replaceAll("+", " ")
    .replace(/(?:%[0-9a-f]{2})+/gi, run => native.decode(native.encode(run.replaceAll("%", ""), "hex"), "utf8"));

/** @param {string} text */
const escaped = text =>
  encodeURIComponent(text)
    .replace(/[!'()~]/g, mark => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll("%20", "+");

/** @type {(query: string) => Pair[]} */
const parse = query =>
  query
    .replace(/^\?/, "")
    .split("&")
    .filter(Boolean)
    .map(pair => {
      const [name, ...value] = pair.split("=");
      return [unescaped(name), unescaped(value.join("="))];
    });

/** @type {(pair: Iterable<unknown>) => Pair} */
function checkedPair(pair) {
  const words = typeof pair === "object" && pair?.[Symbol.iterator] ? [...pair].map(wellFormed) : [];
  if (words.length !== 2)
    throw coded(TypeError, "ERR_INVALID_TUPLE", "Each query pair must be an iterable [name, value] tuple");
  return [words[0], words[1]];
}

/** @type {(parameters: URLSearchParams, query: string, onChange: (query: string) => void) => void} For the URL that owns it. */
let attach = () => {};

class URLSearchParams {
  /** @type {Pair[]} */
  #pairs;
  /** @type {((query: string) => void) | undefined} */
  #onChange;

  static {
    attach = (parameters, query, onChange) => ([parameters.#pairs, parameters.#onChange] = [parse(query), onChange]);
  }

  /** @param {any} from a query, pairs, or an object */
  constructor(from = "") {
    if (from === null || Object(from) !== from) this.#pairs = parse(wellFormed(from));
    else this.#pairs = Array.from(from[Symbol.iterator] ? from : Object.entries(from), checkedPair);
  }

  get size() {
    return this.#pairs.length;
  }
  /** @param {string} name */
  getAll(name) {
    return this.#pairs.filter(pair => pair[0] === wellFormed(name)).map(pair => pair[1]);
  }
  /** @param {string} name */
  get(name) {
    return this.getAll(name)[0] ?? null;
  }
  /** @type {(name: string, value?: string) => boolean} */
  has(name, value) {
    return this.getAll(name).some(each => value === undefined || each === wellFormed(value));
  }

  /** @type {(name: string, value: string) => void} */
  append(name, value) {
    this.#pairs.push(checkedPair([name, value]));
    this.#change(this.#pairs);
  }

  /** @type {(name: string, value?: string) => void} */
  delete(name, value) {
    this.#change(
      this.#pairs.filter(
        pair => pair[0] !== wellFormed(name) || (value !== undefined && pair[1] !== wellFormed(value)),
      ),
    );
  }

  /** @type {(name: string, value: string) => void} */
  set(name, value) {
    const pair = checkedPair([name, value]);
    const first = this.#pairs.findIndex(([each]) => each === pair[0]);
    const others = this.#pairs.filter(([each]) => each !== pair[0]);
    this.#change(others.toSpliced(first < 0 ? others.length : first, 0, pair));
  }

  sort() {
    this.#change(this.#pairs.sort(([a], [b]) => Number(a > b) - Number(a < b)));
  }

  /** @type {(visit: Function, self?: unknown) => void} */
  forEach(visit, self) {
    for (const [name, value] of this) visit.call(self, value, name, this);
  }
  *entries() {
    for (let index = 0; index < this.#pairs.length; index++) yield [...this.#pairs[index]];
  }
  *keys() {
    for (const pair of this) yield pair[0];
  }
  *values() {
    for (const pair of this) yield pair[1];
  }
  [Symbol.iterator]() {
    return this.entries();
  }
  toString() {
    return this.#pairs.map(pair => pair.map(escaped).join("=")).join("&");
  }

  /** @type {(depth: number, options: { breakLength: number }) => string} */
  [native.inspect.custom](depth, options) {
    if (depth < 0) return "[Object]";
    const shown = this.#pairs.map(pair => pair.map(word => native.inspect(word, options)).join(" => "));
    if (shown.join(", ").length > options.breakLength) return `URLSearchParams {\n  ${shown.join(",\n  ")} }`;
    return `URLSearchParams {${shown.length > 0 ? ` ${shown.join(", ")} ` : ""}}`;
  }

  /** @param {Pair[]} pairs */
  #change(pairs) {
    this.#pairs = pairs;
    this.#onChange?.(this.toString());
  }
}

Object.defineProperty(URLSearchParams.prototype, Symbol.toStringTag, { value: "URLSearchParams", configurable: true });

module.exports = { URLSearchParams, attach };
