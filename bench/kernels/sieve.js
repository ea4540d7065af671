// The sieve of Eratosthenes, over a typed array and over a plain one.
function countPrimes(isComposite) {
  const limit = isComposite.length;
  let count = 0;
  for (let n = 2; n < limit; n++) {
    if (isComposite[n]) continue;
    count++;
    for (let multiple = n + n; multiple < limit; multiple += n) isComposite[multiple] = 1;
  }
  return count;
}

function listPrimes(limit) {
  const isPrime = new Array(limit).fill(true), primes = [];
  for (let n = 2; n < limit; n++) {
    if (!isPrime[n]) continue;
    primes.push(n);
    for (let multiple = n * n; multiple < limit; multiple += n) isPrime[multiple] = false;
  }
  return primes;
}

let checksum = 0;
for (let round = 0; round < 25; round++) checksum += countPrimes(new Uint8Array(1000000 + round));
for (let round = 0; round < 100; round++) checksum += listPrimes(100000 + 100 * round).pop();
console.log(checksum);
