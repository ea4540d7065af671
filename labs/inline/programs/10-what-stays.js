function Point(x) { this.x = x; }
function factorial(n) { return n === 0 ? 1 : n * factorial(n - 1); }
function half(n) { return n / 2; }
function large(n) {
  n = n * 3 + 1 ^ n; n = n * 3 + 2 ^ n; n = n * 3 + 3 ^ n; n = n * 3 + 4 ^ n; n = n * 3 + 5 ^ n;
  n = n * 5 + 1 ^ n; n = n * 5 + 2 ^ n; n = n * 5 + 3 ^ n; n = n * 5 + 4 ^ n; n = n * 5 + 5 ^ n;
  n = n * 7 + 1 ^ n; n = n * 7 + 2 ^ n; n = n * 7 + 3 ^ n; n = n * 7 + 4 ^ n; n = n * 7 + 5 ^ n;
  n = n * 9 + 1 ^ n; n = n * 9 + 2 ^ n; n = n * 9 + 3 ^ n; n = n * 9 + 4 ^ n; n = n * 9 + 5 ^ n;
  return n;
}
function all() { return [new Point(1), factorial(4), half(3), large(1)]; }
console.log(all());
