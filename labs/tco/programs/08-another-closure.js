"use strict";
function maker(name) { return { hop(n) { return n === 0 ? name : hop(n - 1); } }.hop; }
const hop = maker("second");
console.log(maker("first")(0), maker("first")(1));
