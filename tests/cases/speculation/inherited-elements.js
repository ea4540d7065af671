const { show, surprise } = require("./trials.js");

const holey = [1, , 3];
surprise((xs) => xs[1], [holey], [Object.setPrototypeOf([1, , 3], { 1: "own prototype" })]);
surprise((xs) => xs[1], [{ 0: 1 }], [Object.create({ 1: "object" })], [new String("ab")]);

const read = () => `${holey[1]} ${holey[70]}`;
function append() { const xs = new Array(80); xs[75] = "stored"; return xs[75]; }
show("missing", read);
show("filled", append);
Array.prototype[70] = "from Array";
show("on Array.prototype", read);
Object.prototype[1] = "from Object";
show("on Object.prototype", read);
Object.defineProperty(Array.prototype, 75, { get: () => "intercepted", set() {} });
show("a setter", append);
