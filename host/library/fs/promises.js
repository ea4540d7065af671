// `fs/promises`.
const { refuseRest } = require("../internal/errors");
const { byPath, constants, later } = require("../internal/fs-operations");

/** @type {Record<string, any>} */
const promises = { constants };

for (const [name, operation] of Object.entries(byPath)) {
  promises[name] = (/** @type {unknown[]} */ ...given) =>
    new Promise((resolve, reject) =>
      later(operation, given, (error, result) => (error ? reject(error) : resolve(result))),
    );
}

module.exports = refuseRest(
  promises,
  "fs/promises",
  "chmod chown cp lchmod lchown link lutimes open opendir readlink statfs symlink truncate utimes watch",
);
