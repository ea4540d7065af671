// Each operation on files, done at once. `fs` and `fs/promises` make node's three forms of it.
const native = require("../native");
const { coded, invalidType, invalidValue, outOfRange, refuseOptions, requireType } = require("./errors");
const { Dirent, Stats, isFolder } = require("./fs-stats");

const { files } = native;
const constants = { F_OK: 0, R_OK: 4, W_OK: 2, X_OK: 1, COPYFILE_EXCL: 1 };

/** @type {(bytes: Uint8Array) => any} Reading text needs no `Buffer`, so that is loaded only here. */
const asBuffer = bytes => require("../buffer").Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** @type {(path: any, name?: string) => string} */
function pathOf(path, name = "path") {
  const isUrl = path?.href && path.protocol;
  const text =
    path instanceof Uint8Array
      ? native.decode(path, "utf8")
      : isUrl
        ? require("../url").fileURLToPath(path.href)
        : path;
  if (typeof text !== "string") throw invalidType(name, "of type string or an instance of Buffer or URL", path);
  if (text.includes("\0")) throw invalidValue(name, text, "must be a string, Uint8Array, or URL without null bytes");
  return text;
}

/** @type {(given: any) => any} A string is the encoding. */
function optionsOf(given) {
  const options = typeof given === "string" ? { encoding: given } : (given ?? {});
  refuseOptions("fs", options, "signal bigint");
  if (!options.encoding || options.encoding === "buffer") return options;
  const encoding = native.encodingNamed(`${options.encoding}`);
  if (!encoding) throw invalidValue("encoding", options.encoding, "is invalid encoding");
  return { ...options, encoding };
}

/** @type {(data: any, encoding?: string, name?: string) => Uint8Array} */
function bytesOf(data, encoding, name = "data") {
  if (typeof data === "string") return native.encode(data, encoding || "utf8");
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  throw invalidType(name, "of type string or an instance of Buffer, TypedArray, or DataView", data);
}

/** @type {(text: string, options: { encoding?: string }) => any} A name, in the encoding that is asked for. */
const encoded = (text, { encoding = "utf8" }) =>
  encoding === "buffer" ? asBuffer(bytesOf(text)) : native.decode(bytesOf(text), encoding || "utf8");

/** @type {(descriptor: number) => number} */
const checked = descriptor => (requireType("fd", descriptor, "number"), descriptor);

/** @type {(mode: any, usual: number) => number} */
const modeOf = (mode, usual) => (typeof mode === "string" ? parseInt(mode, 8) : (mode ?? usual));

/** @type {(path: unknown, flags?: string, mode?: number) => number} */
function open(path, flags = "r", mode) {
  if (!/^(r|rs|sr|w|wx|xw|a|ax|xa|as|sa)\+?$/.test(flags)) throw invalidValue("flags", flags);
  return files.open(pathOf(path), flags, modeOf(mode, 0o666));
}

/** @type {<T>(file: any, flags: string, mode: number | undefined, use: (descriptor: number) => T) => T} */
function withOpen(file, flags, mode, use) {
  if (Number.isInteger(file)) return use(file);
  const descriptor = open(file, flags, mode);
  try {
    return use(descriptor);
  } finally {
    files.close(descriptor);
  }
}

/** @type {(file: unknown, given?: unknown) => any} */
function readFile(file, given) {
  const { encoding, flag } = optionsOf(given);
  const bytes = withOpen(file, flag ?? "r", undefined, files.readAll);
  return encoding && encoding !== "buffer" ? native.decode(bytes, encoding) : asBuffer(bytes);
}

/** @type {(usualFlag: string) => (file: unknown, data: unknown, given?: unknown) => void} */
const writer = usualFlag => (file, data, given) => {
  const { encoding, flag, mode } = optionsOf(given);
  const bytes = bytesOf(data, encoding);
  withOpen(file, flag ?? usualFlag, mode, descriptor => files.write(descriptor, bytes, -1));
};

/** @type {(buffer: unknown, rest: any[]) => [Uint8Array, number]} The rest are an offset, a length and a position, or an object of them. */
function window(buffer, rest) {
  if (!ArrayBuffer.isView(buffer))
    throw invalidType("buffer", "an instance of Buffer, TypedArray, or DataView", buffer);
  const [start, count, position] =
    typeof rest[0] === "object" && rest[0] ? [rest[0].offset, rest[0].length, rest[0].position] : rest;
  const [bytes, offset] = [bytesOf(buffer), start ?? 0];
  const length = count ?? bytes.length - offset;
  if (!(offset >= 0 && offset <= bytes.length)) throw outOfRange("offset", `>= 0 && <= ${bytes.length}`, offset);
  if (!(length >= 0 && offset + length <= bytes.length))
    throw outOfRange("length", `<= ${bytes.length - offset}`, length);
  return [bytes.subarray(offset, offset + length), Number(position ?? -1)];
}

/** @type {(descriptor: number, data: unknown, ...rest: any[]) => number} A string is followed by a position and an encoding. */
function write(descriptor, data, ...rest) {
  if (ArrayBuffer.isView(data)) return files.write(checked(descriptor), ...window(data, rest));
  return files.write(checked(descriptor), bytesOf(data, optionsOf(rest[1]).encoding, "buffer"), rest[0] ?? -1);
}

/** @type {(work: () => any, ...codes: string[]) => any} Undefined after one of these errors. */
function unless(work, ...codes) {
  try {
    return work();
  } catch (error) {
    if (!codes.includes(/** @type {any} */ (error).code)) throw error;
  }
}

/** @type {(ask: typeof files.stat) => (path: unknown, given?: unknown) => Stats | undefined} */
const statBy = ask => (path, given) =>
  unless(
    () => new Stats(ask(pathOf(path))),
    ...(optionsOf(given).throwIfNoEntry === false ? ["ENOENT", "ENOTDIR"] : []),
  );

/** @type {(path: unknown, given?: unknown) => unknown[]} */
function readdir(path, given) {
  const [top, options, found, folders] = [pathOf(path), optionsOf(given), /** @type {unknown[]} */ ([]), [""]];
  const { join } = require("../path");
  for (const folder of folders) {
    const whole = folder ? join(top, folder) : top;
    for (const [name, type] of files.scandir(whole)) {
      found.push(
        options.withFileTypes ? new Dirent(encoded(name, options), whole, type) : encoded(join(folder, name), options),
      );
      if (options.recursive && isFolder(type)) folders.push(join(folder, name));
    }
  }
  return found;
}

/** @type {(path: unknown, given?: any) => string | undefined} With `recursive`, it gives the first folder that it made. */
function mkdir(path, given) {
  const [folder, mode] = [pathOf(path), modeOf(typeof given === "object" ? given?.mode : given, 0o777)];
  if (!given?.recursive) return void files.mkdir(folder, mode);
  if (isFolder(unless(() => files.stat(folder), "ENOENT", "ENOTDIR")?.mode)) return undefined;
  const parent = require("../path").dirname(folder);
  const first = parent === folder || exists(parent) ? undefined : mkdir(parent, given);
  // A name such as `a/..` exists once its parent does.
  if (!first || !exists(folder)) files.mkdir(folder, mode);
  return first ?? folder;
}

/** @type {(prefix: unknown) => string} */
function mkdtemp(prefix) {
  const path = pathOf(prefix, "prefix") + Math.random().toString(36).slice(2, 8).padEnd(6, "0");
  return unless(() => (files.mkdir(path, 0o700), path), "EEXIST") ?? mkdtemp(prefix);
}

/** @type {(path: unknown, options?: { recursive?: boolean, force?: boolean }) => void} */
function rm(path, options) {
  const file = pathOf(path);
  const details = unless(() => files.lstat(file), ...(options?.force ? ["ENOENT"] : []));
  if (!details) return;
  if (!isFolder(details.mode)) return files.unlink(file);
  if (!options?.recursive) {
    const error = coded(Error, "ERR_FS_EISDIR", `Path is a directory: rm returned EISDIR (is a directory) ${file}`);
    throw Object.assign(error, { errno: 21, syscall: "rm", path: file });
  }
  for (const [name] of files.scandir(file)) rm(`${file}/${name}`, options);
  files.rmdir(file);
}

/** @param {unknown} path */
function exists(path) {
  try {
    return (files.access(pathOf(path), constants.F_OK), true);
  } catch {
    return false;
  }
}

/** @type {Record<string, (...given: any[]) => any>} These have all three forms. */
const byPath = {
  access: (path, mode) => files.access(pathOf(path), mode ?? constants.F_OK),
  appendFile: writer("a"),
  copyFile: (from, to, mode) =>
    files.copyfile(pathOf(from, "src"), pathOf(to, "dest"), (mode & constants.COPYFILE_EXCL) !== 0),
  lstat: statBy(files.lstat),
  mkdir,
  mkdtemp,
  readdir,
  readFile,
  realpath: (path, given) => encoded(files.realpath(pathOf(path)), optionsOf(given)),
  rename: (from, to) => files.rename(pathOf(from, "oldPath"), pathOf(to, "newPath")),
  rm,
  rmdir: (path, options) => (options?.recursive ? rm(path, options) : files.rmdir(pathOf(path))),
  stat: statBy(files.stat),
  unlink: path => files.unlink(pathOf(path)),
  writeFile: writer("w"),
};

/** @type {Record<string, (...given: any[]) => any>} These have no form with a promise. */
const byDescriptor = {
  open,
  close: descriptor => files.close(checked(descriptor)),
  fstat: descriptor => new Stats(files.fstat(checked(descriptor))),
  read: (descriptor, buffer, ...rest) => files.read(checked(descriptor), ...window(buffer, rest)),
  write,
};

/**
 * Does the operation now, so that an error has its place in the program, and calls back in a later turn.
 * A bad argument is thrown at once. Only standard input can keep an operation waiting.
 * @type {(operation: Function, given: any[], callback: (error: unknown, result?: any) => void) => void}
 */
function later(operation, given, callback) {
  if (operation === readFile && (given[0] === 0 || given[0] === "/dev/stdin"))
    return readInput(optionsOf(given[1]), callback);
  try {
    const result = operation(...given);
    native.completeLater(() => callback(null, result));
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) throw error;
    native.completeLater(() => callback(error));
  }
}

/** @type {(options: { encoding?: string }, callback: (error: null, result: unknown) => void, chunks?: Uint8Array[]) => void} */
function readInput(options, callback, chunks = []) {
  native.requestInput(chunk => {
    if (chunk) return (chunks.push(chunk), readInput(options, callback, chunks));
    const whole = require("../buffer").Buffer.concat(chunks);
    callback(null, options.encoding ? whole.toString(options.encoding) : whole);
  });
}

module.exports = { byPath, byDescriptor, constants, exists, later, optionsOf, pathOf };
