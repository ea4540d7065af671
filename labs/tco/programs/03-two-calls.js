function collatz(n, steps) {
  if (n === 1) return steps;
  if (n % 2 === 0) return collatz(n / 2, steps + 1);
  return collatz(3 * n + 1, steps + 1);
}
console.log(collatz(27, 0));
