"use strict";
function second(a, b) { return b; }
function rest(a, ...more) { return more; }
function self() { return this; }
function all() { return [second(1), second(1, 2, 3), rest(1, 2, 3), self()]; }
console.log(all());
