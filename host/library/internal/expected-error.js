// Whether what was thrown is what `assert.throws` or `assert.rejects` was told to expect.
const { inspect } = require("../native");
const { AssertionError } = require("./assertion-error");
const { isDeepEqual } = require("./deep-equal");
const { invalidType } = require("./errors");

/** The properties of an error that are looked at. Its name shows in the message. */
class Comparison {}

/** @type {(actual: any, expected: any) => string | undefined} `expected` is a class, a test, a pattern, or an object of properties. */
function mismatch(actual, expected) {
  if (expected instanceof RegExp) {
    return expected.test(String(actual))
      ? undefined
      : `The input did not match the regular expression ${inspect(expected)}. Input:\n\n${inspect(String(actual))}\n`;
  }
  if (typeof expected === "function") return mismatchOfFunction(actual, expected);
  if (typeof expected !== "object")
    throw invalidType("error", "of type function or an instance of Error, RegExp, or Object", expected);
  if (typeof actual !== "object" || actual === null)
    return new AssertionError({ actual, expected, operator: "deepStrictEqual" }).message;
  const keys = [...Object.keys(expected), ...(expected instanceof Error ? ["name", "message"] : [])];
  /** @type {any[]} */
  const [own, wanted] = [new Comparison(), new Comparison()];
  for (const key of keys) {
    if (key in actual) own[key] = actual[key];
    const isMatch =
      typeof actual[key] === "string" && expected[key] instanceof RegExp && expected[key].test(actual[key]);
    wanted[key] = isMatch ? actual[key] : expected[key];
  }
  return isDeepEqual(own, wanted, true)
    ? undefined
    : new AssertionError({ actual: own, expected: wanted, operator: "deepStrictEqual" }).message;
}

/** @type {(actual: any, expected: Function) => string | undefined} */
function mismatchOfFunction(actual, expected) {
  if (expected.prototype !== undefined && actual instanceof expected) return undefined;
  if (expected === Error || expected.prototype instanceof Error) {
    const received = actual instanceof Error ? actual.constructor?.name || actual.name : inspect(actual, { depth: -1 });
    const details = actual instanceof Error && actual.message ? `\n\nError message:\n\n${actual.message}` : "";
    return `The error is expected to be an instance of "${expected.name}". Received "${received}"${details}`;
  }
  const answer = expected.call({}, actual);
  if (answer === true) return undefined;
  const details = actual instanceof Error ? `\n\nCaught error:\n\n${actual}` : "";
  return `The ${expected.name ? `"${expected.name}" ` : ""}validation function is expected to return "true". Received ${inspect(answer)}${details}`;
}

module.exports = { mismatch };
