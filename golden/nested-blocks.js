// nanojs --function=f
function f(n) {
  while (n > 0) {
    { const half = n >> 1; n = half; }
    if (n === 3) break;
  }
  return n;
}
print(f(12), f(16));
