// `process.emitWarning`.
const { console, process } = require("../native");
const { invalidType } = require("./errors");

/** @type {(warning: any, type?: any, code?: string) => void} `type` may be an object of options. */
function emitWarning(warning, type, code) {
  const options = typeof type === "object" && type !== null ? type : { type, code };
  if (typeof warning === "string") {
    warning = Object.assign(new Error(warning), { name: options.type || "Warning" });
    for (const key of ["code", "detail"]) if (typeof options[key] === "string") warning[key] = options[key];
  }
  if (!(warning instanceof Error)) throw invalidType("warning", "of type string or an instance of Error", warning);
  const { code: label, detail } = /** @type {any} */ (warning);
  process.nextTick(() => {
    console.error(`(nanojs:${process.pid}) ${label ? `[${label}] ` : ""}${warning}${detail ? `\n${detail}` : ""}`);
    process.emit("warning", warning);
  });
}

module.exports = { emitWarning };
