// flags: --eager --disable=inline --gc-stress
// A function moves to Cranelift at its own time, so frames of both back ends call, throw and deoptimize through each other.
"use strict";
const early = (next, n, box, x, extra) => {
  const kept = { n, half: n / 2 };
  try {
    return next(n, box, x) + kept.half + extra.length;
  } finally {
    box.seen.push(kept);
  }
};
const passOn = (n, box, x) => (n % 2 ? late(early, n, box, x) : leaf(n, box, x));
const late = (next, n, box, x) => next(leaf, n, box, x, [n, [n]]) * 2;
function leaf(n, box, x) {
  if (n === 13 || n === 27) throw new RangeError(`no ${n}`);
  let sum = 0;
  for (let i = 0; i < n; i++) sum += [x, i][i & 1];
  return sum + box.seen.length;
}

const box = { seen: [] };
const results = [];
for (let n = 0; n < 30; n++) {
  try {
    results.push(early(n < 8 ? leaf : passOn, n, box, n < 20 ? 1 : n < 25 ? 0.5 : 2 ** 40, [{}, {}, {}]));
  } catch (error) {
    results.push(error.message);
  }
}
console.log(results.join());
console.log(box.seen.map((it) => it.n).join());
