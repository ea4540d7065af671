// Continuation-passing style: a closure for each pending step. The depth stays within node's stack.
function fib(n, k) {
  if (n < 2) return k(n);
  return fib(n - 1, (a) => fib(n - 2, (b) => k(a + b)));
}

// Backtracking, with one continuation for success and one for failure.
function subsetSum(items, index, wanted, succeed, fail) {
  if (wanted === 0) return succeed(0);
  if (index === items.length || wanted < 0) return fail();
  const skip = () => subsetSum(items, index + 1, wanted, succeed, fail);
  return subsetSum(items, index + 1, wanted - items[index], (count) => succeed(count + 1), skip);
}

// A trampoline: each step returns the next.
function sumTo(n, total) {
  return n === 0 ? total : () => sumTo(n - 1, (total + n) % 1000003);
}

function trampoline(step) {
  while (typeof step === "function") step = step();
  return step;
}

const items = [31, 7, 22, 13, 45, 3, 18, 27, 9];
let checksum = 0;
for (let round = 0; round < 6000; round++) {
  checksum += fib(11 + (round % 3), (value) => value);
  checksum += subsetSum(items, 0, round % 180, (count) => count, () => -1);
  checksum += trampoline(sumTo(500 + (round % 7), 0));
}
console.log(checksum);
