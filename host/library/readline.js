// `readline`.
const { process } = require("./native");
const { refuseOptions, refuseRest } = require("./internal/errors");
const { LineReader } = require("./internal/line-reader");

class Interface extends LineReader {
  /** @type {(query: string, ...rest: any[]) => void} Options may come before the callback. */
  question(query, ...rest) {
    refuseOptions("question", rest[0], "signal");
    if (typeof rest.at(-1) === "function") super.question(query, rest.at(-1));
  }
}

Object.assign(Interface.prototype.question, {
  /** @this {Interface} @param {string} query */
  [Symbol.for("nodejs.util.promisify.custom")](query) {
    return new Promise(resolve => this.question(query, resolve));
  },
});

/** @type {(stream: any, commands: string[], rest: unknown[]) => boolean} The last of the rest may be a callback. */
function control(stream, commands, rest) {
  const callback = rest.at(-1);
  if (typeof callback === "function") process.nextTick(callback, null);
  return stream?.write(commands.map(command => `\x1b[${command}`).join("")) ?? true;
}

/** @type {(count: number, back: string, on: string) => string[]} */
const move = (count, back, on) => (count ? [`${Math.abs(count)}${count < 0 ? back : on}`] : []);

module.exports = refuseRest(
  {
    Interface,
    createInterface: (/** @type {any[]} */ ...given) => new Interface(...given),
    /** @type {(stream: any, x: number, ...rest: any[]) => boolean} */
    cursorTo: (stream, x, ...rest) =>
      control(stream, [typeof rest[0] === "number" ? `${rest[0] + 1};${x + 1}H` : `${x + 1}G`], rest),
    /** @type {(stream: any, x: number, y: number, ...rest: unknown[]) => boolean} */
    moveCursor: (stream, x, y, ...rest) => control(stream, [...move(x, "D", "C"), ...move(y, "A", "B")], rest),
    /** @type {(stream: any, direction: number, ...rest: unknown[]) => boolean} */
    clearLine: (stream, direction, ...rest) =>
      control(stream, [direction < 0 ? "1K" : direction > 0 ? "0K" : "2K"], rest),
    /** @type {(stream: any, ...rest: unknown[]) => boolean} */
    clearScreenDown: (stream, ...rest) => control(stream, ["0J"], rest),
    promises: require("./readline/promises"),
  },
  "readline",
  "emitKeypressEvents",
);
