"use strict";
const { show } = require("./trials.js");

let base = 1;
function depth(n) { return n <= 0 ? base : 1 + depth(n - 1); }
show("ints", () => depth(5));
show("given a float", () => depth(2.5));
show("given a string", () => depth("3"));
show("given too little", () => depth(null));
base = 0.5;
show("giving a float", () => depth(5));
base = "!";
show("giving a string", () => depth(5));
base = Symbol();
show("throwing", () => depth(5));

function countDown(n, steps) { return n === 0 ? steps : countDown(n - 1, steps + 1); }
const original = countDown;
show("a loop", () => original(5, 0));
show("a loop that overflows", () => original(5, 2147483645));
countDown = (n, steps) => `left at ${n} after ${steps}`;
show("its name reassigned", () => original(5, 0));
