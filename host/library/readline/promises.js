// `readline/promises`.
const { refuseOptions, refuseRest } = require("../internal/errors");
const { LineReader } = require("../internal/line-reader");

class Interface extends LineReader {
  /** @type {(query: string, options?: object) => Promise<string>} */
  question(query, options) {
    refuseOptions("question", options, "signal");
    return new Promise(resolve => super.question(query, resolve));
  }
}

const createInterface = (/** @type {any[]} */ ...given) => new Interface(...given);

module.exports = refuseRest({ Interface, createInterface }, "readline/promises", "Readline");
