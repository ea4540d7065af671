// No annotations: the compiler works out from `n - 1` and `n < 2` that `n` is an int.
//
//   nanojs examples/fib.js
//   nanojs examples/fib.js --dump-after=infer --function=fib
//   nanojs examples/fib.js --dump-after=asm --function=fib

function fib(n) {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

console.log(fib(30));
