"use strict";
function finish(total) { return "sum " + total; }
function sum(n, total) { return n === 0 ? finish(total) : sum(n - 1, total + n); }
console.log(sum(100, 0));
