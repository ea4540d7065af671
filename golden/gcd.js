// nanojs --function=gcd
function gcd(a: int, b: int) {
  if (b === 0) return a;
  return gcd(b, a % b);
}
print(gcd(84, 36));
