// `string_decoder`: text from bytes that come in chunks, which may cut a character in two.
const { encodingNamed } = require("./native");
const { Buffer } = require("./buffer");
const { coded } = require("./internal/errors");

/** @type {(bytes: Uint8Array, encoding: string) => number} How many bytes at the end must wait for more. */
function unfinished(bytes, encoding) {
  if (encoding.startsWith("base64")) return bytes.length % 3;
  if (encoding === "utf16le") {
    const odd = bytes.length % 2;
    return odd + (bytes[bytes.length - odd - 1] >> 2 === 0xd8 >> 2 ? 2 : 0);
  }
  for (let count = 1; encoding === "utf8" && count <= Math.min(3, bytes.length); count++) {
    // The leading ones of a character's first byte give its length.
    const length = Math.clz32(~(bytes[bytes.length - count] << 24));
    if (length !== 1) return length > count && length <= 4 ? count : 0;
  }
  return 0;
}

class StringDecoder {
  #held = Buffer.alloc(0);

  /** @param {string} [encoding] */
  constructor(encoding) {
    this.encoding = encodingNamed(encoding || "utf8") ?? "";
    if (!this.encoding) throw coded(TypeError, "ERR_UNKNOWN_ENCODING", `Unknown encoding: ${encoding}`);
  }

  /** @type {(chunk: string | Uint8Array) => string} */
  write(chunk) {
    if (typeof chunk === "string") return chunk;
    const bytes = Buffer.concat([this.#held, chunk]);
    const end = bytes.length - unfinished(bytes, this.encoding);
    this.#held = bytes.subarray(end);
    return bytes.toString(this.encoding, 0, end);
  }

  /** @param {string | Uint8Array} chunk */
  end(chunk = "") {
    const text = this.write(chunk) + this.#held.toString(this.encoding);
    this.#held = Buffer.alloc(0);
    return text;
  }
}

module.exports = { StringDecoder };
