// More arguments than there are registers, between native versions: in calls, tail calls and deoptimizations.
"use strict";
function ints(a, b, c, d, e, f, g, h, i) {
  return a < 0 ? ints(-a, i, h, g, f, e, d, c, b) + 1 : a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h + 9 * i;
}
function floats(a, b, c, d, e, f, g, h, i, j, k) {
  return a < 0 ? floats(-a, k, j, i, h, g, f, e, d, c, b) + 0.5 : a - b / 2 + c / 4 - d + e * 2 - f + g - h * 4 + i - j * 8 + k * 16;
}
function ping(n, a, b, c, d, e, f, g, x) {
  return n === 0 ? [a, b, c, d, e, f, g, x].join() : pong(n - 1, x + 0.25, g, a, b, c, d, e, f, 1, true);
}
function pong(n, x, a, b, c, d, e, f, g, step, isOn) {
  return ping(n, a, b, c, d, e, f, isOn ? g + step : g, x);
}
let total = 0;
for (let n = 0; n < 60; n++) {
  total += ints(n - 30, 1, 2, 3, 4, 5, 6, 7, n) + floats(n - 30.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, 9.5, n + 0.5);
}
console.log(total, ping(1000, 1, 2, 3, 4, 5, 6, 7, 0.5));
console.log(ints(-1, 2 ** 30, 2, 3, 4, 5, 6, 7, 2 ** 30), ints(-1, 1, 2, 3, 4, 5, 6, "7", 0.5));
console.log(floats(-1.5, 1, 2, 3, 4, 5, 6, 7, 8, "9", null), ping(3, "a", 2, 3, 4, 5, 6, "g", 0.5));
