// `TextEncoder` and `TextDecoder`.
const native = require("../native");
const { coded, invalidType } = require("./errors");

class TextEncoder {
  get encoding() {
    return "utf-8";
  }
  encode(text = "") {
    return native.encode(`${text}`, "utf8");
  }

  /** @type {(text: string, into: Uint8Array) => { read: number, written: number }} */
  encodeInto(text, into) {
    const bytes = this.encode(text);
    let written = Math.min(bytes.length, into.length);
    while (bytes[written] >> 6 === 0b10) written--;
    into.set(bytes.subarray(0, written));
    return { read: native.decode(bytes.subarray(0, written), "utf8").length, written };
  }

  [native.inspect.custom]() {
    return { encoding: this.encoding };
  }
}

class TextDecoder {
  #decoder;
  #settings;

  /** @param {{ fatal?: boolean, ignoreBOM?: boolean } | null} options */
  constructor(label = "utf-8", options = null) {
    const made = native.newDecoder(`${label}`, Boolean(options?.ignoreBOM));
    if (!made) throw coded(RangeError, "ERR_ENCODING_NOT_SUPPORTED", `The "${label}" encoding is not supported`);
    this.#decoder = made[0];
    this.#settings = { encoding: made[1], fatal: Boolean(options?.fatal), ignoreBOM: Boolean(options?.ignoreBOM) };
  }

  get encoding() {
    return this.#settings.encoding;
  }
  get fatal() {
    return this.#settings.fatal;
  }
  get ignoreBOM() {
    return this.#settings.ignoreBOM;
  }

  /** @type {(input?: ArrayBuffer | ArrayBufferView, options?: { stream?: boolean }) => string} */
  decode(input = new ArrayBuffer(0), options = {}) {
    const isView = ArrayBuffer.isView(input);
    if (!isView && !(input instanceof ArrayBuffer))
      throw invalidType("input", "an instance of ArrayBuffer or ArrayBufferView", input);
    const bytes = isView ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength) : new Uint8Array(input);
    const text = native.runDecoder(this.#decoder, bytes, this.fatal, !options?.stream);
    if (text === null)
      throw coded(
        TypeError,
        "ERR_ENCODING_INVALID_ENCODED_DATA",
        `The encoded data was not valid for encoding ${this.encoding}`,
      );
    return text;
  }

  [native.inspect.custom]() {
    return { ...this.#settings };
  }
}

for (const Class of [TextEncoder, TextDecoder]) {
  Object.defineProperty(Class.prototype, Symbol.toStringTag, { value: Class.name, configurable: true });
}

module.exports = { TextEncoder, TextDecoder };
