// `module`.
const native = require("./native");
const { invalidValue, refuseRest } = require("./internal/errors");

/** @param {unknown} file */
function createRequire(file) {
  const path = /^file:/.test(`${file}`) ? require("./url").fileURLToPath(`${file}`) : file;
  if (typeof path !== "string" || !require("./path").isAbsolute(path)) {
    throw invalidValue("filename", file, "must be a file URL object, file URL string, or absolute path string");
  }
  // A folder stands for any file in it.
  return native.createRequire(/[\\/]$/.test(path) ? `${path}noop.js` : path);
}

const { builtinModules } = native;
const isBuiltin = (/** @type {string} */ name) => builtinModules.includes(name.replace(/^node:/, ""));

module.exports = refuseRest(
  { builtinModules, createRequire, isBuiltin },
  "module",
  "Module SourceMap findSourceMap register runMain syncBuiltinESMExports",
  "globalPaths",
);
