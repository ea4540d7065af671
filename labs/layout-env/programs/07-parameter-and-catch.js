function outer(total) {
  try { throw 1; } catch (error) { (() => { error += 1; total += error; })(); return [total, error]; }
}
console.log(outer(10));
