exports.seen = Object.keys(require("./ping"));
