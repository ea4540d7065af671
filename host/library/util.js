// `util`.
const { formatWithOptions, inspect, process, setInspectDefaults, timers } = require("./native");
const { coded, invalidValue, refuseRest, requireType } = require("./internal/errors");

let defaultOptions = {
  showHidden: false,
  depth: 2,
  colors: false,
  customInspect: true,
  showProxy: false,
  maxArrayLength: 100,
  maxStringLength: 10000,
  breakLength: 80,
  compact: 3,
  sorted: false,
  getters: false,
  numericSeparator: false,
};
Object.defineProperty(inspect, "defaultOptions", {
  // Until a program can change them, `console.log` need not read them.
  get: () => (setInspectDefaults(defaultOptions), defaultOptions),
  set(options) {
    setInspectDefaults((defaultOptions = { ...defaultOptions, ...options }));
  },
});

/** @type {Record<string, number[]>} The codes that start and end each style. */
const STYLES = {
  reset: [0, 0],
  bold: [1, 22],
  dim: [2, 22],
  italic: [3, 23],
  underline: [4, 24],
  blink: [5, 25],
  inverse: [7, 27],
  hidden: [8, 28],
  strikethrough: [9, 29],
  gray: [90, 39],
  grey: [90, 39],
  bgGray: [100, 49],
};
for (const [index, colour] of ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"].entries()) {
  const background = `bg${colour[0].toUpperCase()}${colour.slice(1)}`;
  Object.assign(STYLES, {
    [colour]: [30 + index, 39],
    [`${colour}Bright`]: [90 + index, 39],
    [background]: [40 + index, 49],
    [`${background}Bright`]: [100 + index, 49],
  });
}
Object.assign(inspect, { colors: STYLES });

// eslint-disable-next-line no-control-regex
const ESCAPE_SEQUENCE = /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1b\].*?(?:\x07|\x1b\\)/g;

/** @type {(format: string | string[], text: string) => string} */
function styleText(format, text) {
  requireType("text", text, "string");
  return [format].flat().reduceRight((inner, name) => {
    if (!Object.hasOwn(STYLES, name)) throw invalidValue("format", name, "must be the name of a style");
    return `\x1b[${STYLES[name][0]}m${inner}\x1b[${STYLES[name][1]}m`;
  }, text);
}

/** @param {any} original */
function promisify(original) {
  requireType("original", original, "function");
  if (original === timers.setTimeout || original === timers.setImmediate)
    return Reflect.get(require("./timers/promises"), original.name);
  if (original[promisify.custom]) return original[promisify.custom];
  /** @this {unknown} @param {unknown[]} given */
  function promisified(...given) {
    return new Promise((resolve, reject) =>
      original.call(this, ...given, (/** @type {unknown} */ error, /** @type {unknown} */ value) =>
        error ? reject(error) : resolve(value),
      ),
    );
  }
  return Object.defineProperties(promisified, {
    name: { value: original.name },
    [promisify.custom]: { value: promisified },
  });
}
promisify.custom = Symbol.for("nodejs.util.promisify.custom");

/** @param {Function} original */
function callbackify(original) {
  requireType("original", original, "function");
  return /** @this {unknown} @param {any[]} given */ function (...given) {
    const callback = given.pop();
    requireType("last argument", callback, "function");
    /** @param {unknown} reason */
    const failure = reason =>
      reason ||
      Object.assign(coded(Error, "ERR_FALSY_VALUE_REJECTION", "Promise was rejected with falsy value"), { reason });
    original.apply(this, given).then(
      (/** @type {unknown} */ value) => process.nextTick(callback.bind(this), null, value),
      (/** @type {unknown} */ reason) => process.nextTick(callback.bind(this), failure(reason)),
    );
  };
}

/** @type {(child: Function, parent: Function) => void} */
function inherits(child, parent) {
  requireType("ctor", child, "function");
  requireType("superCtor", parent, "function");
  Object.defineProperty(child, "super_", { value: parent, writable: true, configurable: true });
  Object.setPrototypeOf(child.prototype, parent.prototype);
}

/** @type {(original: Function, message: string, code?: string) => Function} */
function deprecate(original, message, code) {
  let hasWarned = false;
  /** @this {unknown} @param {unknown[]} given @returns {unknown} */
  function deprecated(...given) {
    if (!hasWarned) process.emitWarning(message, "DeprecationWarning", code);
    hasWarned = true;
    return new.target ? Reflect.construct(original, given, new.target) : original.apply(this, given);
  }
  return Object.assign(Object.setPrototypeOf(deprecated, original), { prototype: original.prototype });
}

/** @param {unknown[]} values */
const format = (...values) => formatWithOptions(undefined, ...values);

/** @param {string} section */
function debuglog(section) {
  const wanted = (process.env.NODE_DEBUG ?? "")
    .replace(/[^\w,*-]/g, "")
    .replaceAll("*", ".*")
    .replaceAll(",", "|");
  const enabled = new RegExp(`^(?:${wanted})$`, "i").test(section);
  /** @param {unknown[]} values */
  const log = (...values) =>
    void (enabled && process.stderr.write(`${section.toUpperCase()} ${process.pid}: ${format(...values)}\n`));
  return Object.assign(log, { enabled });
}

const missing = `MIMEParams MIMEType aborted getSystemErrorMap getSystemErrorName isBoolean isBuffer isDate isError isFunction isNull isNullOrUndefined
  isNumber isObject isPrimitive isRegExp isString isSymbol isUndefined log parseArgs parseEnv transferableAbortController transferableAbortSignal`;

module.exports = refuseRest(
  {
    ...require("./internal/encoding"),
    callbackify,
    debug: debuglog,
    debuglog,
    deprecate,
    format,
    formatWithOptions,
    inherits,
    inspect,
    isArray: Array.isArray,
    /** @type {(left: unknown, right: unknown) => boolean} */
    isDeepStrictEqual: (left, right) => require("./internal/deep-equal").isDeepEqual(left, right, true),
    promisify,
    stripVTControlCharacters: (/** @type {string} */ text) => text.replace(ESCAPE_SEQUENCE, ""),
    styleText,
    toUSVString: (/** @type {unknown} */ value) => `${value}`.toWellFormed(),
    types: require("./util/types"),
  },
  "util",
  missing,
);
