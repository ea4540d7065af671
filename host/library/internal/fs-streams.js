// `fs.createReadStream` and `fs.createWriteStream`.
const { completeLater, files, process } = require("../native");
const { Buffer } = require("../buffer");
const { coded, invalidType } = require("./errors");
const { byDescriptor, byPath, optionsOf, pathOf } = require("./fs-operations");
const { Readable } = require("./readable");
/** @type {new () => import("node:events").EventEmitter} */
const EventEmitter = require("../events");

/** @type {(stream: any, path: unknown, flags: string, options: any) => void} Gives the stream its `fd`, or else an error. */
function openFor(stream, path, flags, { fd, mode }) {
  if (fd != null) return void (stream.fd = fd);
  stream.path = pathOf(path);
  try {
    const descriptor = (stream.fd = byDescriptor.open(path, flags, mode));
    completeLater(() => (stream.emit("open", descriptor), stream.emit("ready")));
  } catch (error) {
    completeLater(() => stream.destroy(error));
  }
}

/** @type {(path: unknown, given?: unknown) => unknown} */
function createReadStream(path, given) {
  const { encoding, flags = "r", start, end = Infinity, highWaterMark = 1 << 16, ...options } = optionsOf(given);
  let [position, requests] = [start ?? 0, 0];
  /** @param {(chunk: Uint8Array | null) => void} receive */
  function readChunk(receive) {
    const chunk = new Uint8Array(Math.max(0, Math.min(highWaterMark, end + 1 - position)));
    let count;
    try {
      count = files.read(stream.fd, chunk, start === undefined ? -1 : position);
    } catch (error) {
      return stream.destroy(error);
    }
    position += count;
    receive(count > 0 ? chunk.subarray(0, count) : null);
  }
  /** @type {any} */
  const stream =
    path === "/dev/stdin" || options.fd === 0
      ? process.stdin
      : new Readable({
          request(receive) {
            const own = ++requests;
            completeLater(() => own === requests && stream.fd !== undefined && readChunk(receive));
          },
          cancel: () => void requests++,
          close: () => stream.fd !== undefined && options.autoClose !== false && files.close(stream.fd),
        });
  if (stream.fd !== 0) openFor(Object.assign(stream, { close: () => stream.destroy() }), path, flags, options);
  return encoding ? stream.setEncoding(encoding) : stream;
}

class WriteStream extends EventEmitter {
  #encoding;
  /** @type {number | undefined} */
  fd;
  bytesWritten = 0;
  writableEnded = false;
  destroyed = false;

  /** @param {unknown} path @param {unknown} [given] */
  constructor(path, given) {
    super();
    const { encoding, flags = "w", ...options } = optionsOf(given);
    this.#encoding = encoding;
    openFor(this, path, flags, options);
  }

  /** @type {(chunk: unknown, ...rest: any[]) => boolean} An encoding and a callback may follow. It is written at once. */
  write(chunk, ...rest) {
    if (this.writableEnded) return (this.destroy(coded(Error, "ERR_STREAM_WRITE_AFTER_END", "write after end")), false);
    if (this.fd === undefined || this.destroyed) return false;
    const encoding = typeof rest[0] === "string" ? rest[0] : this.#encoding;
    if (typeof chunk !== "string" && !ArrayBuffer.isView(chunk))
      throw invalidType("chunk", "of type string or an instance of Buffer, TypedArray, or DataView", chunk);
    byPath.writeFile(this.fd, chunk, encoding);
    this.bytesWritten += typeof chunk === "string" ? Buffer.byteLength(chunk, encoding) : chunk.byteLength;
    if (typeof rest.at(-1) === "function") completeLater(rest.at(-1));
    return true;
  }

  /** @param {any[]} given as for `write`, or a callback alone */
  end(...given) {
    if (typeof given.at(-1) === "function") this.prependOnceListener("finish", given.pop());
    if (given[0] != null) this.write(given[0], given[1]);
    if (!this.writableEnded) completeLater(() => this.destroyed || (this.emit("finish"), this.destroy()));
    this.writableEnded = true;
    return this;
  }

  /** @param {() => void} [callback] */
  close(callback) {
    this.end(callback);
  }

  /** @param {unknown} [error] */
  destroy(error) {
    if (this.destroyed) return this;
    this.destroyed = true;
    if (this.fd !== undefined) files.close(this.fd);
    process.nextTick(() => (error && this.emit("error", error), this.emit("close")));
    return this;
  }
}

module.exports = { createReadStream, WriteStream };
