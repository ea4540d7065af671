// nanojs --profile --function=shift
function apply(f, n) {
  return f(n);
}
function shift(n, by) {
  return apply((x) => x + by, n);
}
print(shift(1, 2));
