function run(limit) {
  let sum = 0, step = 1;
  for (let i = 0; i < limit; i++) { if (1 > 2) step = 5; sum += step * 2; }
  while (2 - 2) sum = -1;
  return sum;
}
console.log(run(4));
