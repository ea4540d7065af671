const { show } = require("./trials.js");

let target = function (a, b) { return this.base + a + b; };
const receiver = { base: 100 };
function forward() { return target.apply(receiver, arguments); }
const both = () => `${target.call(receiver, 1, 2)} ${forward(3, 4)}`;
show("before", both);
target = function (a, b) { return this.base * a * b; };
show("target replaced", both);
target.call = () => "own call";
show("call shadowed", both);
const { apply } = Function.prototype;
Function.prototype.apply = () => "patched apply";
show("apply replaced", both);
Function.prototype.apply = apply;

function changing(a) { a = 10; return target.apply(receiver, arguments); }
show("arguments follows its parameter", () => changing(1, 2));
