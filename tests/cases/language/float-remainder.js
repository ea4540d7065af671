// `%` is exact, however near the quotient is to a whole number. Long division in binary is the oracle.
function remainder(a, b) {
  let [rest, step] = [Math.abs(a), Math.abs(b)];
  while (step * 2 <= rest) step *= 2;
  for (; step >= Math.abs(b); step /= 2) if (rest >= step) rest -= step;
  return a < 0 ? -rest : rest;
}
let [seed, wrong] = [1, 0];
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
for (let round = 0; round < 300; round++) {
  const b = (random() - 0.5) * 10 ** ((round % 30) - 15);
  const multiple = b * Math.floor(random() * 10 ** (round % 19));
  for (const a of [multiple, -multiple * (1 + 2 ** -52), multiple * (1 - 2 ** -53), random()]) {
    if (a !== 0 && !Object.is(a % b, remainder(a, b))) wrong++;
  }
}
console.log(wrong);
const edges = [0, -0, 0.1, -0.3, 1, 5e-324, 1.5e-323, 1.7e308, Infinity, NaN];
for (const a of edges) console.log(...edges.map((b) => a % b));
