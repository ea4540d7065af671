// `timers`.
module.exports = { ...require("./native").timers, promises: require("./timers/promises") };
