// flags: --engine=jit --disable=inline --gc-stress
// Arguments beyond the registers stay alive while the first of two arrays is made.
function both(a, b, c, d, e, f, g, h, i, ...rest) { return arguments; }
const call = n => both(0, 0, 0, { n }, { n }, { n }, { n }, { n }, { n }, 1);
let wrong = 0;
for (let n = 0; n < 300; n++) {
  const got = call(n);
  for (let k = 3; k < 9; k++) if (got[k].n !== n) wrong++;
}
console.log(wrong);
