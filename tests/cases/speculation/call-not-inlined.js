const { show } = require("./trials.js");

// These are too large to inline at a rare call, so `call` and `apply` become a direct call of them.
let target = function (a) { return this.base + a + a + a + a + a + a + a + a + a + a + a + a; };
const receiver = { base: 100 };
function forward() { return target.apply(receiver, arguments); }
const both = () => `${target.call(receiver, 1)} ${forward(2)}`;
show("before", both);
target = function (a) { return this.base * a * a * a * a * a * a * a * a * a * a * a * a; };
show("target replaced", both);
target.call = () => "own call";
show("call shadowed", both);
target = class {};
show("a class", both);
target = { call: () => "no", apply: () => "function" };
show("no function", both);
