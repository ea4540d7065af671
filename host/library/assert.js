// `assert`.
const { callText, inspect } = require("./native");
const { AssertionError } = require("./internal/assertion-error");
const { isDeepEqual } = require("./internal/deep-equal");
const { coded, invalidType, refuseRest, requireType } = require("./internal/errors");
const { mismatch } = require("./internal/expected-error");

/** @type {(operator: string, actual: unknown, expected: unknown, message: unknown, usual?: string) => never} */
function failure(operator, actual, expected, message, usual) {
  if (message instanceof Error) throw message;
  throw Object.assign(new AssertionError({ operator, actual, expected, message: message ?? usual }), {
    generatedMessage: message == null,
  });
}

/** @param {any[]} given a value and a message */
function ok(...given) {
  if (given[0]) return;
  // After a tail call, the program's innermost call is another.
  const call = callText()?.match(/^[^(]*\b(?:assert|ok|strict)\s*\([^]*/)?.[0];
  const usual =
    given.length === 0
      ? "No value argument passed to `assert.ok()`"
      : call && `The expression evaluated to a falsy value:\n\n  ${call}\n`;
  failure("==", given[0], true, given[1], usual);
}

/** @type {(operator: string, holds: (actual: unknown, expected: unknown) => boolean) => (...given: unknown[]) => void} */
const comparing =
  (operator, holds) =>
  (...given) => {
    if (given.length < 2)
      throw coded(TypeError, "ERR_MISSING_ARGS", 'The "actual" and "expected" arguments must be specified');
    if (!holds(given[0], given[1])) failure(operator, given[0], given[1], given[2]);
  };

/** @type {(operator: string, isWanted: boolean, complaint: string) => (text: string, pattern: RegExp, message?: unknown) => void} */
const matching = (operator, isWanted, complaint) => (text, pattern, message) => {
  if (!(pattern instanceof RegExp)) throw invalidType("regexp", "an instance of RegExp", pattern);
  if (typeof text !== "string")
    failure(operator, text, pattern, message, invalidType("string", "of type string", text).message);
  if (pattern.test(text) !== isWanted)
    failure(
      operator,
      text,
      pattern,
      message,
      `The input ${complaint} the regular expression ${inspect(pattern)}. Input:\n\n${inspect(text)}\n`,
    );
};

/** @typedef {{ error: any } | undefined} Outcome What was thrown, if anything was. */

/** @type {(run: () => unknown) => Outcome} */
function outcomeOf(run) {
  requireType("fn", run, "function");
  try {
    run();
  } catch (error) {
    return { error };
  }
}

/** @type {(subject: any) => Promise<Outcome>} It takes a promise, or a function that gives one. */
async function settlementOf(subject) {
  const promise = typeof subject === "function" ? subject() : subject;
  if (typeof promise?.then !== "function")
    throw invalidType("promiseFn", "of type function or an instance of Promise", promise);
  return promise.then(
    () => undefined,
    (/** @type {unknown} */ error) => ({ error }),
  );
}

/** @type {(operator: string, noun: string, outcome: Outcome, expected?: any, message?: unknown) => void} */
function requireError(operator, noun, outcome, expected, message) {
  if (typeof expected === "string") [expected, message] = [undefined, expected];
  if (!outcome)
    failure(
      operator,
      undefined,
      expected,
      `Missing expected ${noun}${expected?.name ? ` (${expected.name})` : ""}${message ? `: ${message}` : "."}`,
    );
  const complaint = expected == null ? undefined : mismatch(outcome.error, expected);
  if (complaint) failure(operator, outcome.error, expected, message, complaint);
}

/** @type {(operator: string, noun: string, outcome: Outcome, expected?: any, message?: unknown) => void} */
function forbidError(operator, noun, outcome, expected, message) {
  if (typeof expected === "string") [expected, message] = [undefined, expected];
  if (!outcome) return;
  if (expected && mismatch(outcome.error, expected)) throw outcome.error;
  failure(
    operator,
    outcome.error,
    expected,
    `Got unwanted ${noun}${message ? `: ${message}` : "."}\nActual message: "${outcome.error?.message}"`,
  );
}

/** @type {(actual: unknown, expected: unknown) => boolean} */
const isLooselyEqual = (actual, expected) => actual == expected || Object.is(actual, expected);

const methods = {
  AssertionError,
  ok,
  fail: (/** @type {unknown} */ message) => failure("fail", undefined, undefined, message, "Failed"),
  equal: comparing("==", isLooselyEqual),
  notEqual: comparing("!=", (a, b) => !isLooselyEqual(a, b)),
  strictEqual: comparing("strictEqual", Object.is),
  notStrictEqual: comparing("notStrictEqual", (a, b) => !Object.is(a, b)),
  deepEqual: comparing("deepEqual", (a, b) => isDeepEqual(a, b, false)),
  notDeepEqual: comparing("notDeepEqual", (a, b) => !isDeepEqual(a, b, false)),
  deepStrictEqual: comparing("deepStrictEqual", (a, b) => isDeepEqual(a, b, true)),
  notDeepStrictEqual: comparing("notDeepStrictEqual", (a, b) => !isDeepEqual(a, b, true)),
  match: matching("match", true, "did not match"),
  doesNotMatch: matching("doesNotMatch", false, "was expected to not match"),
  /** @type {(run: () => unknown, expected?: unknown, message?: unknown) => void} */
  throws: (run, expected, message) => requireError("throws", "exception", outcomeOf(run), expected, message),
  /** @type {(run: () => unknown, expected?: unknown, message?: unknown) => void} */
  doesNotThrow: (run, expected, message) => forbidError("doesNotThrow", "exception", outcomeOf(run), expected, message),
  /** @type {(subject: unknown, expected?: unknown, message?: unknown) => Promise<void>} */
  rejects: async (subject, expected, message) =>
    requireError("rejects", "rejection", await settlementOf(subject), expected, message),
  /** @type {(subject: unknown, expected?: unknown, message?: unknown) => Promise<void>} */
  doesNotReject: async (subject, expected, message) =>
    forbidError("doesNotReject", "rejection", await settlementOf(subject), expected, message),
  /** @param {any} value */
  ifError(value) {
    const shown = typeof value?.message === "string" ? value.message || value.constructor.name : inspect(value);
    if (value != null) failure("ifError", value, null, `ifError got unwanted exception: ${shown}`);
  },
};

const strict = Object.assign((/** @type {unknown[]} */ ...given) => ok(...given), methods, {
  equal: methods.strictEqual,
  notEqual: methods.notStrictEqual,
  deepEqual: methods.deepStrictEqual,
  notDeepEqual: methods.notDeepStrictEqual,
});
refuseRest(Object.assign(strict, { strict }), "assert", "CallTracker");

module.exports = refuseRest(Object.assign(ok, methods, { strict }), "assert", "CallTracker");
