// `AssertionError`, whose message shows how two values differ. The layout is node 20's.
const { inspect } = require("../native");
const { requireType } = require("./errors");

/** @type {Record<string, string>} */
const HEADINGS = {
  deepStrictEqual: "Expected values to be strictly deep-equal:",
  strictEqual: "Expected values to be strictly equal:",
  strictEqualObject: 'Expected "actual" to be reference-equal to "expected":',
  notDeepStrictEqual: 'Expected "actual" not to be strictly deep-equal to:',
  notStrictEqual: 'Expected "actual" to be strictly unequal to:',
  notStrictEqualObject: 'Expected "actual" not to be reference-equal to "expected":',
};
const MOST_LINES = 50;

const isObject = (/** @type {unknown} */ value) => typeof value === "object" && value !== null;

/** @type {(value: unknown) => string} A line for each property, in an order that does not depend on the program. */
const show = value =>
  inspect(value, {
    compact: false,
    customInspect: false,
    depth: 1000,
    maxArrayLength: Infinity,
    sorted: true,
    getters: true,
  });

/** @type {(lines: string[]) => string} */
const whole = lines => (lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 4), "..."] : lines).join("\n");

/** @type {(lines: string[], tail?: boolean) => string[]} Lines that both values have. The middle of a long run is left out. */
function context(lines, tail = false) {
  const shown = lines.map(line => `  ${line}`);
  if (tail) return shown.length > 4 ? [shown[0], "...", ...shown.slice(-3)] : shown;
  return shown.length > 5 ? [...shown.slice(0, 2), "...", ...shown.slice(-2)] : shown;
}

/** @type {(actual: string[], expected: string[]) => string[]} Compares line n with line n, once their common end is set aside. */
function differences(actual, expected) {
  const tail = [];
  while (actual.length > 0 && actual.at(-1) === expected.at(-1)) tail.push((expected.pop(), actual.pop() ?? ""));
  /** @type {string[][]} */
  const [lines, same, missing] = [[], [], []];
  for (let index = 0; index < Math.max(actual.length, expected.length); index++) {
    const [own, other] = [actual[index], expected[index]];
    if (own === other || own === `${other},` || `${own},` === other) {
      lines.push(...missing.splice(0));
      same.push(own.length > other.length ? own : other);
      continue;
    }
    lines.push(...context(same.splice(0)), ...(own === undefined ? [] : [`+ ${own}`]));
    if (other !== undefined) missing.push(`- ${other}`);
    if (lines.length + missing.length > MOST_LINES && index < Math.max(actual.length, expected.length) - 2)
      return [...lines, "...", ...missing, "..."];
  }
  return [...lines, ...missing, ...context(same.slice(0, 2)), ...context(tail.reverse(), true)];
}

/** @type {(actual: unknown, expected: unknown, operator: string, heading?: string) => string} */
function describeDifference(actual, expected, operator, heading) {
  const [own, other] = [show(actual), show(expected)];
  if (own === other) return `Values have same structure but are not reference-equal:\n\n${whole(own.split("\n"))}\n`;
  const byReference =
    operator === "strictEqual" && typeof actual === typeof expected && Object(actual) === actual && expected !== null;
  heading ??= HEADINGS[byReference ? "strictEqualObject" : operator];
  const length = (own + other).includes("\n") ? Infinity : own.length + other.length;
  if (length <= 12 && !isObject(actual) && !isObject(expected) && !(actual === 0 && expected === 0))
    return `${heading}\n\n${own} !== ${other}\n`;
  const lines = differences(own.split("\n"), other.split("\n"));
  const column =
    length > 12 && length < 80 && !byReference
      ? `${own}\n`.split("").findIndex((letter, index) => letter !== other[index])
      : 0;
  const pointer = column > 2 ? `\n  ${" ".repeat(column)}^` : "";
  return `${heading}\n+ actual - expected${lines.includes("...") ? " ... Lines skipped" : ""}\n\n${lines.join("\n")}${pointer}`;
}

/** @type {(actual: unknown, expected: unknown, operator: string) => string} */
function describe(actual, expected, operator) {
  const own = show(actual);
  if (operator === "notStrictEqual" || operator === "notDeepStrictEqual") {
    const heading =
      HEADINGS[operator === "notStrictEqual" && Object(actual) === actual ? "notStrictEqualObject" : operator];
    return own.includes("\n")
      ? `${heading}\n\n${whole(own.split("\n"))}\n`
      : `${heading}${own.length > 5 ? "\n\n" : " "}${own}`;
  }
  const [left, right] = [own, show(expected)].map(text => (text.length > 512 ? `${text.slice(0, 509)}...` : text));
  if (operator === "deepEqual")
    return `Expected values to be loosely deep-equal:\n\n${left}\n\nshould loosely deep-equal\n\n${right}`;
  if (operator !== "notDeepEqual") return `${left} ${operator} ${right}`;
  if (left === right) return `Expected "actual" not to be loosely deep-equal to:\n\n${left}`;
  return `Expected values not to be loosely deep-equal:\n\n${left}\n\nshould not loosely deep-equal\n\n${right}`;
}

/** @param {any} error Two errors would always differ in their stacks. */
const withoutStack = error =>
  Object.defineProperty(Object.assign(Object.create(Object.getPrototypeOf(error)), error), "message", {
    value: error.message,
  });

class AssertionError extends Error {
  /** @param {{ message?: unknown, actual?: unknown, expected?: unknown, operator?: string }} options */
  constructor(options) {
    requireType("options", options, "object");
    const { message, actual, expected, operator } = options;
    const given = message == null ? undefined : String(message);
    const [own, other] =
      actual instanceof Error && expected instanceof Error ? [actual, expected].map(withoutStack) : [actual, expected];
    const differs = operator === "strictEqual" || operator === "deepStrictEqual";
    super(differs ? describeDifference(own, other, operator, given) : (given ?? describe(own, other, `${operator}`)));
    Object.assign(this, { generatedMessage: !message, code: "ERR_ASSERTION", actual, expected, operator });
    // The stack's heading is made at its first read, and has the code in it.
    Object.defineProperty(this, "name", {
      value: "AssertionError [ERR_ASSERTION]",
      writable: true,
      configurable: true,
    });
    void this.stack;
    this.name = "AssertionError";
  }

  toString() {
    return `${this.name} [ERR_ASSERTION]: ${this.message}`;
  }
}

module.exports = { AssertionError };
