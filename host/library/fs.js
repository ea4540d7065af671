// `fs`.
const { completeLater } = require("./native");
const { refuseRest, requireType } = require("./internal/errors");
const { byDescriptor, byPath, constants, exists, later } = require("./internal/fs-operations");
const { Dirent, Stats } = require("./internal/fs-stats");

/** @type {Record<string, any>} */
const fs = {
  constants,
  Dirent,
  Stats,
  existsSync: exists,
  /** @type {(path: unknown, callback: Function) => void} */
  exists: (path, callback) => completeLater(callback.bind(undefined, exists(path))),
  /** @type {(path: unknown, options?: unknown) => unknown} */
  createReadStream: (path, options) => require("./internal/fs-streams").createReadStream(path, options),
  /** @type {(path: unknown, options?: unknown) => unknown} */
  createWriteStream: (path, options) => new (require("./internal/fs-streams").WriteStream)(path, options),
  get promises() {
    return require("./fs/promises");
  },
};

for (const [name, operation] of Object.entries({ ...byPath, ...byDescriptor })) {
  fs[`${name}Sync`] = operation;
  fs[name] = (/** @type {any[]} */ ...given) => {
    const callback = given.length > 1 ? given.pop() : name === "close" ? () => {} : undefined;
    requireType("cb", callback, "function");
    const givesBuffer = name === "read" || name === "write";
    later(operation, given, (error, result) =>
      error
        ? callback(error)
        : callback(null, ...(result === undefined ? [] : [result]), ...(givesBuffer ? [given[1]] : [])),
    );
  };
}
fs.realpath.native = fs.realpath;
fs.realpathSync.native = fs.realpathSync;
fs.exists[Symbol.for("nodejs.util.promisify.custom")] = (/** @type {unknown} */ path) =>
  new Promise(resolve => fs.exists(path, resolve));

const inBothForms =
  "chmod chown cp fchmod fchown fdatasync fsync ftruncate futimes lchown link lutimes opendir readlink readv statfs symlink truncate utimes writev";
module.exports = refuseRest(
  Object.assign(fs, constants),
  "fs",
  `${inBothForms.replace(/\S+/g, "$& $&Sync")} Dir ReadStream WriteStream openAsBlob unwatchFile watch watchFile`,
);
