// expect gcd: (int, int) -> int
// expect lowest: (int, int) -> item
"use strict";
function gcd(a: int, b: int) { return b === 0 ? a : gcd(b, a % b); }
function lowest(a: int, b: int) { return a < 0 ? 0 : gcd(a, b); }
console.log(lowest(12, 18) + 1, lowest(-1, 2) + 1);
