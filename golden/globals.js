// The top level of a script declares globals.
const base = 10;
print(scaled(2));
var calls = 0;
function scaled(n) {
  return n * base;
}
