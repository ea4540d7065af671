// `path`. The two kinds of path differ in their separators, and in what a root is.
const { platform, process } = require("./native");
const { refuseRest, requireType } = require("./internal/errors");

/** @param {boolean} isWindows */
function flavour(isWindows) {
  const sep = isWindows ? "\\" : "/";
  const separator = isWindows ? /[\\/]/ : "/";
  const isSeparator = (/** @type {string | undefined} */ character) => character === "/" || character === sep;

  /** The drive or the share, if any; the root as it is written; and whether that is absolute. @param {string} path */
  function rootOf(path, name = "path") {
    requireType(name, path, "string");
    const share = isWindows && /^[\\/]{2}([^\\/]+)[\\/]+([^\\/]+)[\\/]?/.exec(path);
    if (share) return { device: `\\\\${share[1]}\\${share[2]}`, root: share[0], isAbsolute: true };
    const device = isWindows && /^[a-z]:/i.test(path) ? path.slice(0, 2) : "";
    const isAbsolute = isSeparator(path[device.length]);
    return { device, root: path.slice(0, device.length + Number(isAbsolute)), isAbsolute };
  }

  /** @type {(path: string, isAbsolute: boolean) => string[]} Without `.`, and with each `..` taken where it can be. */
  function segments(path, isAbsolute) {
    const kept = [];
    for (const segment of path.split(separator)) {
      if (segment === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
      else if (segment !== "" && segment !== "." && !(segment === ".." && isAbsolute)) kept.push(segment);
    }
    return kept;
  }

  /** @param {string} path */
  function normalize(path) {
    const { device, root, isAbsolute } = rootOf(path);
    const tail = segments(path.slice(root.length), isAbsolute).join(sep) || (isAbsolute ? "" : ".");
    return device + (isAbsolute ? sep : "") + tail + (tail && isSeparator(path.at(-1)) ? sep : "");
  }

  /** @param {string[]} paths */
  function join(...paths) {
    for (const path of paths) requireType("path", path, "string");
    const [first = "", ...rest] = paths.filter(path => path !== "");
    // Only the first part can start a share.
    const isBare = isWindows && /^[\\/]+$/.test(first);
    return normalize(isBare ? sep + rest.join(sep).replace(/^[\\/]+/, "") : [first, ...rest].join(sep));
  }

  /** @param {string[]} paths */
  function resolve(...paths) {
    let [device, tail, isAbsolute] = ["", "", false];
    for (let index = paths.length - 1; index >= -1 && !(isAbsolute && (device || !isWindows)); index--) {
      const path = index >= 0 ? paths[index] : workingFolder(device);
      const own = rootOf(path, `paths[${index}]`);
      if (own.device && device && own.device.toLowerCase() !== device.toLowerCase()) continue;
      device ||= own.device;
      if (!isAbsolute) [tail, isAbsolute] = [path.slice(own.root.length) + sep + tail, own.isAbsolute];
    }
    return device + (isAbsolute ? sep : "") + segments(tail, isAbsolute).join(sep) || ".";
  }

  /** @param {string} device */
  function workingFolder(device) {
    const folder = process.cwd();
    if (!isWindows) return platform === "win32" ? folder.replaceAll("\\", "/").replace(/^[^/]*/, "") : folder;
    const own = rootOf(folder).device.toLowerCase();
    return device && own && own !== device.toLowerCase() ? device + sep : folder;
  }

  /** @type {(from: string, to: string) => string} */
  function relative(from, to) {
    requireType("from", from, "string");
    requireType("to", to, "string");
    const [start, end] = [from, to].map(path => segments(resolve(path), true));
    const fold = (/** @type {string | undefined} */ name) => (isWindows ? name?.toLowerCase() : name);
    if (fold(rootOf(resolve(from)).device) !== fold(rootOf(resolve(to)).device)) return resolve(to);
    let shared = 0;
    while (shared < start.length && fold(start[shared]) === fold(end[shared])) shared++;
    return [...start.slice(shared).fill(".."), ...end.slice(shared)].join(sep);
  }

  /** @param {string} path */
  function parse(path) {
    const { root } = rootOf(path);
    let end = path.length;
    while (end > root.length && isSeparator(path[end - 1])) end--;
    let start = end;
    while (start > root.length && !isSeparator(path[start - 1])) start--;
    const base = path.slice(start, end);
    const dot = base === ".." ? 0 : base.lastIndexOf(".");
    const [name, ext] = dot > 0 ? [base.slice(0, dot), base.slice(dot)] : [base, ""];
    return { root, dir: start > root.length ? path.slice(0, start - 1) : root, base, ext, name };
  }

  /** @param {Partial<ReturnType<typeof parse>>} parts */
  function format(parts) {
    requireType("pathObject", parts, "object");
    const { root, dir, base, name, ext } = parts;
    const [folder, file] = [dir || root, base || (name || "") + (ext ? (ext[0] === "." ? ext : `.${ext}`) : "")];
    return folder ? folder + (folder === root ? "" : sep) + file : file;
  }

  /** @param {string} path */
  function basename(path, suffix = "") {
    requireType("suffix", suffix, "string");
    const { base } = parse(path);
    return suffix && base.endsWith(suffix) && (base !== suffix || path === suffix)
      ? base.slice(0, -suffix.length)
      : base;
  }

  const path = {
    resolve,
    normalize,
    isAbsolute: (/** @type {string} */ path) => rootOf(path).isAbsolute,
    join,
    relative,
    toNamespacedPath: (/** @type {string} */ path) =>
      isWindows && path
        ? resolve(path)
            .replace(/^\\\\(?![?.])/, "\\\\?\\UNC\\")
            .replace(/^[a-z]:/i, "\\\\?\\$&")
        : path,
    dirname: (/** @type {string} */ path) => parse(path).dir || ".",
    basename,
    extname: (/** @type {string} */ path) => parse(path).ext,
    format,
    parse,
    sep,
    delimiter: isWindows ? ";" : ":",
  };
  return refuseRest(path, "path", "matchesGlob");
}

const [posix, win32] = [flavour(false), flavour(true)];
for (const each of [posix, win32]) Object.assign(each, { win32, posix });

module.exports = platform === "win32" ? win32 : posix;
