"use strict";
// A bound function has no frame of its own, so a tail call through one takes no stack.
const again = function (step, n) { return n <= 0 ? this.word : again(n - step); }.bind({ word: "done" }, 1);
console.log(again(400000));
