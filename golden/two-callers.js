// nanojs --function=odd
function double(x) {
  return x * 2;
}
function odd(n) {
  return double(n - 1) + 1;
}
print(double(0.5), odd(4));
