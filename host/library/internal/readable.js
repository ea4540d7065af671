// What `process.stdin` and `fs.createReadStream` have of node's readable streams.
const { process } = require("../native");
const { Buffer } = require("../buffer");
const { StringDecoder } = require("../string_decoder");
const { refuseRest } = require("./errors");
/** @type {new () => import("node:events").EventEmitter & { on(name: any, listener: any): any }} */
const EventEmitter = require("../events");

/**
 * @typedef {object} Source
 * @property {(receive: (chunk: Uint8Array | null) => void) => void} request asks for the next chunk; null is the end
 * @property {() => void} cancel withdraws the request, and keeps its chunk for the next
 * @property {() => void} close
 */

class Readable extends EventEmitter {
  /** @type {any[]} Buffers, or strings once there is an encoding. */
  #chunks = [];
  /** @type {InstanceType<typeof StringDecoder> | undefined} */
  #decoder;
  #source;
  #isAsking = false;
  #isUsedUp = false;
  /** @type {boolean | null} Null until it is first paused or resumed. */
  readableFlowing = null;
  readableEnded = false;
  destroyed = false;

  /** @param {Source} source */
  constructor(source) {
    super();
    this.#source = source;
  }

  get readable() {
    return !this.readableEnded && !this.destroyed;
  }
  get readableEncoding() {
    return this.#decoder?.encoding ?? null;
  }
  isPaused() {
    return this.readableFlowing === false;
  }

  /** @param {string} encoding */
  setEncoding(encoding) {
    const decoder = (this.#decoder = new StringDecoder(encoding));
    this.#chunks = this.#chunks.map(chunk => decoder.write(chunk));
    return this;
  }

  /** @type {(name: any, listener: any) => this} */
  on(name, listener) {
    super.on(name, listener);
    if (name === "data" && !this.isPaused()) this.resume();
    if (name === "readable") {
      this.readableFlowing = false;
      process.nextTick(() => (this.#chunks.length > 0 ? this.emit("readable") : this.#ask()));
    }
    return this;
  }

  /** @type {(name: any, listener: any) => this} */
  addListener(name, listener) {
    return this.on(name, listener);
  }

  resume() {
    if (!this.readableFlowing && this.listenerCount("readable") === 0) {
      this.readableFlowing = true;
      process.nextTick(() => (this.emit("resume"), this.#flow()));
    }
    return this;
  }

  pause() {
    if (this.isPaused()) return this;
    this.readableFlowing = false;
    this.#stopAsking();
    this.emit("pause");
    return this;
  }

  /** @param {number} [size] */
  read(size) {
    const chunks = this.#chunks.splice(0);
    const all = chunks.length === 1 ? chunks[0] : this.#decoder ? chunks.join("") : Buffer.concat(chunks);
    const count =
      size === undefined ? all.length : size > all.length && !this.#isUsedUp ? 0 : Math.min(size, all.length);
    if (count < all.length) this.#chunks.push(all.slice(count));
    if (count === 0 || count === all.length) this.#ask();
    if (count === 0) return null;
    const chunk = all.slice(0, count);
    this.emit("data", chunk);
    return chunk;
  }

  /** @type {(destination: any, options?: { end?: boolean }) => any} */
  pipe(destination, options) {
    const staysOpen = options?.end === false || destination === process.stdout || destination === process.stderr;
    if (!staysOpen) this.once("end", () => destination.end());
    this.on("data", (/** @type {unknown} */ chunk) => destination.write(chunk)).resume();
    return destination;
  }

  /** @param {unknown} [error] */
  destroy(error) {
    if (this.destroyed) return this;
    this.destroyed = true;
    this.#stopAsking();
    this.#source.close();
    if (error) process.nextTick(() => this.emit("error", error));
    process.nextTick(() => this.emit("close"));
    return this;
  }

  async *[Symbol.asyncIterator]() {
    let wake = () => {};
    /** @type {unknown} */
    let failure;
    for (const name of ["readable", "close"]) this.on(name, () => wake());
    this.on("error", (/** @type {unknown} */ error) => (failure = error));
    try {
      while (!this.destroyed) {
        const chunk = this.read();
        if (chunk !== null) yield chunk;
        else await new Promise(resolve => (wake = () => resolve(undefined)));
      }
      if (failure) throw failure;
    } finally {
      this.destroy();
    }
  }

  #flow() {
    while (this.readableFlowing && this.read() !== null);
  }

  #ask() {
    if (this.#isAsking || this.destroyed) return;
    if (this.#isUsedUp) return process.nextTick(() => this.#end());
    this.#isAsking = true;
    this.#source.request(bytes => this.#receive(bytes));
  }

  #stopAsking() {
    if (this.#isAsking) this.#source.cancel();
    this.#isAsking = false;
  }

  /** @param {Uint8Array | null} bytes */
  #receive(bytes) {
    [this.#isAsking, this.#isUsedUp] = [false, bytes === null];
    const chunk = bytes
      ? (this.#decoder?.write(bytes) ?? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
      : this.#decoder?.end();
    if (chunk?.length) this.#chunks.push(chunk);
    if (this.readableFlowing) return this.#flow();
    if (this.#chunks.length > 0 || this.#isUsedUp) this.emit("readable");
    if (this.#chunks.length === 0) this.#ask();
  }

  #end() {
    if (!this.readable || this.#chunks.length > 0) return;
    this.readableEnded = true;
    this.emit("end");
    this.destroy();
  }
}

refuseRest(
  Readable.prototype,
  "Readable.prototype",
  "compose drop every filter find flatMap forEach iterator map push reduce some take toArray unpipe unshift wrap",
);

module.exports = { Readable };
