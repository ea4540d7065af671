// Each call of makeCounter makes a fresh `count`, which the closure keeps alive.
//
//   nanojs examples/closures.js
//   nanojs examples/closures.js --dump-after=layout-env --closures=env

function makeCounter(step) {
  let count = 0;
  return function next() {
    count += step;
    return count;
  };
}

const ones = makeCounter(1);
const tens = makeCounter(10);
console.log(ones(), ones(), ones());
console.log(tens(), tens(), ones());
