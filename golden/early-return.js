// nanojs --function=f
function f(n) {
  if (n < 0) return 0;
  return n * 2;
}
print(f(-1), f(4));
