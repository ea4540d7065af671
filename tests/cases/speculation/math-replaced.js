const { show, surprise } = require("./trials.js");

surprise((x) => Math.floor(x), [1.5], [1e10], [NaN], ["2.5"], [{ valueOf: () => 3.5 }], []);
surprise((a, b) => Math.imul(a, b), [2, 3], [2 ** 32 + 2, 3.5], [1n, 1]);

const root = () => Math.sqrt(16) + Math.abs(-1);
show("before", root);
Math.sqrt = (x) => x * 100;
show("function replaced", root);
Math.abs = Math.sign;
show("by another built-in", root);
Math = { sqrt: () => "a", abs: () => "b" };
show("Math replaced", root);
