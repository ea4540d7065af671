// In strict code a call in tail position takes no stack. `tco` turns gcd into a loop.
//
//   nanojs examples/tail-calls.js
//   nanojs examples/tail-calls.js --dump-after=tco --diff --function=gcd
"use strict";

function gcd(a, b) {
  return b === 0 ? a : gcd(b, a % b);
}

const isEven = (n) => n === 0 || isOdd(n - 1);
const isOdd = (n) => n !== 0 && isEven(n - 1);

console.log(gcd(1071, 462));
console.log(isEven(1000000));
