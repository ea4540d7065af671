const { show, surprise } = require("./trials.js");

const fixedLength = Object.defineProperty([1], "length", { writable: false });
const closed = [Object.freeze([1]), Object.seal([1]), fixedLength].map((xs) => [xs]);
surprise((xs) => xs.push(2), [[]], ...closed, [Object.preventExtensions([1])]);
surprise((xs) => xs.pop(), [Array(20).fill(1)], ...closed, [[]], [[, ,]]);

const stack = [1];
function cycle() { stack.push(2); return stack.pop(); }
show("before", cycle);
Object.freeze(stack);
show("frozen", cycle);

function grow() { const xs = []; xs.push(1); return xs.length; }
show("built-in", grow);
const { push } = Array.prototype;
Array.prototype.push = () => {};
const length = grow();
Array.prototype.push = push;
console.log("replaced:", length);
