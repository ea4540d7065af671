// What `stat` and `readdir` say of a file.

const TYPE_BITS = 0o170000;
const TYPES = {
  File: 0o100000,
  Directory: 0o40000,
  SymbolicLink: 0o120000,
  FIFO: 0o10000,
  Socket: 0o140000,
  CharacterDevice: 0o20000,
  BlockDevice: 0o60000,
};
const TYPE = Symbol("type");

class Stats {
  /** @param {import("../native").Details} details */
  constructor(details) {
    const { atimeMs, mtimeMs, ctimeMs, birthtimeMs } = details;
    const [atime, mtime, ctime, birthtime] = [atimeMs, mtimeMs, ctimeMs, birthtimeMs].map(
      time => new Date(Math.round(time)),
    );
    Object.assign(this, details, { atime, mtime, ctime, birthtime });
  }
  get [TYPE]() {
    return Reflect.get(this, "mode");
  }
}

class Dirent {
  #type;
  /** @param {string} name @param {string} folder @param {number} type */
  constructor(name, folder, type) {
    this.name = name;
    this.path = this.parentPath = folder;
    this.#type = type;
  }
  get [TYPE]() {
    return this.#type;
  }
}

for (const [name, bits] of Object.entries(TYPES)) {
  for (const Class of [Stats, Dirent]) {
    Object.assign(Class.prototype, {
      [`is${name}`]() {
        return (Reflect.get(this, TYPE) & TYPE_BITS) === bits;
      },
    });
  }
}

module.exports = { Stats, Dirent, isFolder: (/** @type {number} */ mode) => (mode & TYPE_BITS) === TYPES.Directory };
