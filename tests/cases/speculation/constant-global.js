const { show } = require("./trials.js");

var scale = 2;
let offset = 1;
function helper(n) { return n * scale + offset; }
const use = () => helper(10);
show("before", use);
scale = 3;
show("var reassigned", use);
globalThis.scale = 0.5;
show("through the global object", use);
offset = "!";
show("let reassigned", use);
helper = (n) => -n;
show("function reassigned", use);

globalThis.loose = 1;
const readLoose = () => loose;
show("property", readLoose);
Object.defineProperty(globalThis, "loose", { get: () => 2, configurable: true });
show("accessor", readLoose);
delete globalThis.loose;
show("deleted", readLoose);

var counter = 0;
function bothWays() { counter = 1; globalThis.counter = 2; return counter; }
show("written by both routes", bothWays);
