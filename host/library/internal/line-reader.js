// What the two kinds of `readline.Interface` share. A terminal edits each line itself, so it is read as a pipe is.
const { StringDecoder } = require("../string_decoder");
const { coded, invalidType } = require("./errors");
/** @type {(new () => import("node:events").EventEmitter) & { on: Function }} */
const EventEmitter = require("../events");

class LineReader extends EventEmitter {
  #prompt;
  #decoder = new StringDecoder();
  /** The start of a line whose end has not come. */
  #start = "";
  /** The last chunk ended in `\r`, which may be half of a line end. */
  #sawReturn = false;
  /** @type {{ query: string, answer: (line: string) => void } | undefined} */
  #question;
  /** @type {AsyncIterableIterator<string> | undefined} */
  #lines;
  closed = false;
  paused = false;

  /** @type {(...given: any[]) => any} The options, or else the input and the output. */
  static #options = (first, output) => (first?.input ? first : { input: first, output });

  /** @param {any[]} given */
  constructor(...given) {
    super();
    const { input, output, prompt = "> ", terminal = output?.isTTY } = LineReader.#options(...given);
    if (typeof input?.on !== "function") throw invalidType("input", "an instance of Readable", input);
    this.input = input;
    this.output = output;
    this.terminal = Boolean(terminal);
    this.#prompt = prompt;
    /** @type {Record<string, (value: any) => void>} */
    const listeners = {
      data: chunk => this.#take(chunk),
      end: () => this.#finish(),
      error: error => this.emit("error", error),
    };
    for (const name in listeners) input.on(name, listeners[name]);
    this.once("close", () => Object.keys(listeners).forEach(name => input.removeListener(name, listeners[name])));
    input.resume();
  }

  getPrompt() {
    return this.#prompt;
  }
  /** @param {string} prompt */
  setPrompt(prompt) {
    this.#prompt = prompt;
  }

  prompt() {
    this.resume();
    this.output?.write(this.#question?.query ?? this.#prompt);
  }

  /** @type {(query: string, answer: any) => any} */
  question(query, answer) {
    if (this.closed) throw coded(Error, "ERR_USE_AFTER_CLOSE", "readline was closed");
    this.#question ??= { query, answer };
    this.prompt();
  }

  /** @param {string} text It is taken as input. */
  write(text) {
    this.resume();
    this.#take(text ?? "");
  }

  pause() {
    return this.#setPaused(true, "pause");
  }
  resume() {
    return this.#setPaused(false, "resume");
  }

  close() {
    if (this.closed) return;
    this.pause();
    this.closed = true;
    this.emit("close");
  }

  [Symbol.dispose]() {
    this.close();
  }

  [Symbol.asyncIterator]() {
    return (this.#lines ??= EventEmitter.on(
      this,
      "line",
      { close: ["close"] },
      (/** @type {string[]} */ values) => values[0],
    ));
  }

  /** @type {(paused: boolean, action: "pause" | "resume") => this} */
  #setPaused(paused, action) {
    if (this.paused === paused) return this;
    this.input[action]();
    this.paused = paused;
    this.emit(action);
    return this;
  }

  /** @param {string | Uint8Array} chunk */
  #take(chunk) {
    const text = this.#decoder.write(chunk);
    if (text === "") return;
    const rest = this.#sawReturn && text[0] === "\n" ? text.slice(1) : text;
    const lines = rest.includes("\r") ? rest.split(/\r\n?|\n/) : rest.split("\n");
    lines[0] = this.#start + lines[0];
    [this.#start, this.#sawReturn] = [lines.pop() ?? "", text.endsWith("\r")];
    for (const line of lines) {
      const question = this.#question;
      this.#question = undefined;
      if (question) question.answer(line);
      else this.emit("line", line);
    }
  }

  /** As in node, a last line with no end answers no question. */
  #finish() {
    if (this.#start !== "") this.emit("line", this.#start);
    this.close();
  }
}

module.exports = { LineReader };
