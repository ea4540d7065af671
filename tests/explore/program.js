// The program behind the browser tests. 😀 and é put bytes and code units out of step.
function makeCounter(step) {
  let count = 0;
  return function next() {
    count += step;
    return count;
  };
}

function sumOfSquares(limit) {
  let total = 0;
  for (let i = 0; i < limit; i++) total += i * i;
  return total;
}

function gcd(a, b) {
  return b === 0 ? a : gcd(b, a % b);
}

function* upTo(last) {
  for (let n = 1; n <= last; n++) yield n;
}

const markup = "</script><script>window.escaped = true</script><!-- <img src=x> &amp; /*DATA*/";
console.log(makeCounter(2)(), sumOfSquares(10), gcd(12, 18), markup);
