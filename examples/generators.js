// A generator becomes a state machine, which compiles like any other function.
//
//   nanojs examples/generators.js
//   nanojs examples/generators.js --dump-after=generators --diff

function* primes() {
  const found = [];
  for (let n = 2; ; n++) {
    if (found.every((p) => n % p !== 0)) {
      found.push(n);
      yield n;
    }
  }
}

const [first, second, third, fourth, fifth] = primes();
console.log(first, second, third, fourth, fifth);
