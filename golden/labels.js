// nanojs --function=firstOdd
// Two jumps, of which neither names its target.
function firstOdd(n) {
  while (n < 100) {
    n = n + 1;
    if (n % 2 === 0) continue;
    break;
  }
  return n;
}
print(firstOdd(3));
