// `tty`.
const { isTerminal } = require("./native");
const { refuseRest } = require("./internal/errors");

module.exports = refuseRest({ isatty: isTerminal }, "tty", "ReadStream WriteStream");
