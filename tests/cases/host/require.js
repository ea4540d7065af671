// CommonJS: files, JSON, folders, cycles, the cache, failures and packages.
console.log(require.main === module, module.exports === exports, module.id, module.parent);
console.log(require("./required/facts"), typeof local);
console.log(require("./required/facts.js") === require("./required/nowhere/../facts"));
console.log(require("./required/ping"), require("./required/data"), require("./required/folder/"));

const before = require("./required/facts");
delete require.cache[require.resolve("./required/facts")];
console.log(before === require("./required/facts"));

for (const name of ["./required/throws", "./required/throws", "./required/broken", "./required/missing", "./required/module.mjs"]) {
  try {
    require(name);
  } catch (error) {
    console.log(name, error.name, error.code, globalThis.attempts);
  }
}
require("./required/packages");
