// A function declaration works before the line that it is written on, and sees dead zones there.
function run() {
  try { early(); } catch (e) { console.log(e.name); }
  const limit = 3, [first, second = fromFirst()] = [7];
  console.log(early(), second, even(10), twice());
  function early() { return limit; }
  function fromFirst() { return first + 1; }
  function even(n) { return n === 0 || odd(n - 1); }
  function odd(n) { return n !== 0 && even(n - 1); }
  function twice() { return "first"; }
  function twice() { return "second"; }
}
run();
function replaced(a) { const before = typeof arguments[0]; function a() {} return before; }
console.log(replaced(1));
function shared() { var seen = typeof f; var f = 1; function f() {} return seen + " " + f; }
console.log(shared());
