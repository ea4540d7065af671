const { show, surprise } = require("./trials.js");

const odd = [[-0], [0.5], [NaN], [Infinity], [-Infinity], [2 ** 53], ["1"], ["a"], [null], [1n], []];
for (const usual of [[3], [3.5]]) {
  surprise((n) => [isNaN(n), isFinite(n)].join(), usual, ...odd);
  surprise((n) => [Number.isNaN(n), Number.isFinite(n), Number.isInteger(n)].join(), usual, ...odd);
  surprise((n) => Math.sign(n), usual, [-2], ...odd);
}
surprise((n) => [Math.asin(n), Math.acos(n), Math.tanh(n), Math.log2(n), Math.log10(n), Math.cbrt(n)].join(), [0.25], [1], [NaN], ["0"]);
surprise((n) => { const made = new Array(n); return `${made.length} ${0 in made}`; }, [3], [0], [-1], [1.5], ["3"], [2 ** 31]);
surprise((n) => Array(n).length, [3], [-1], [[]]);

const whole = () => Number.isInteger(2);
show("before", whole);
Number.isInteger = () => "replaced";
show("after", whole);
