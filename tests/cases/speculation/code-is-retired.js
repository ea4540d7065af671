// Loading much new code sends old machine code back to the interpreter, under its callers' feet.
const square = x => x * x;
function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
function work(load) {
  let sum = 0;
  for (let i = 0; i < 60; i++) {
    if (load && i === 50) (0, eval)(`/*${"long ".repeat(30000)}*/`);
    sum += square(i) + fib(i % 6);
  }
  return sum;
}
console.log([0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0].map(work).join());
