// Compiled code that leaves a loop or a pattern notices a `return` that iterators have gained since it began.
const prototype = Object.getPrototypeOf([][Symbol.iterator]());
let closings = "";
function arm(now) {
  if (now) Object.defineProperty(prototype, "return", { configurable: true, value() { closings += this.next().value; return {}; } });
}
function second(values, now) {
  const [a, b = arm(now)] = values;
  return a;
}
function first(values, now) {
  for (const value of values) {
    second([1, undefined, 3], now);
    if (value > 4) break;
  }
}
for (let i = 0; i <= 60; i++) first([5, 6, 7], i === 60);
delete prototype.return;
console.log(closings);
