// A report: "Our hash of a list changed when we turned the optimiser on."
function mix(state, value) {
  const a = state | 0, b = value | 0;
  const flipped = a ^ -1, doubled = (b * 2) | 0, bucket = (a >>> 0) % 8;
  const sum = (flipped + doubled) | 0;
  const folded = (sum / 2) | 0;
  return (folded ^ ~~bucket ^ (b << 32)) & -1;
}
let state = 1000;
for (const value of [3, 1, 4, 1, 5, 9, 2, 6, 5, 3]) state = mix(state * 31, value);
console.log(state);
