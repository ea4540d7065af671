// `process.stdin`.
const { isTerminal, requestInput, waitForInput } = require("../native");
const { refuseRest } = require("./errors");
const { Readable } = require("./readable");

const stdin = new Readable({ request: requestInput, cancel: () => requestInput(), close() {} });
Object.assign(stdin, {
  fd: 0,
  ref: () => (waitForInput(true), stdin),
  unref: () => (waitForInput(false), stdin),
});
// As in node, only a terminal has these.
if (isTerminal(0)) refuseRest(Object.assign(stdin, { isTTY: true, isRaw: false }), "process.stdin", "setRawMode");

module.exports = { stdin };
