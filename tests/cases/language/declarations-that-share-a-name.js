// Which of two declarations with one name a use finds, and which value it has first.
function besideDefault(a, b = 2) { var a; function a() {} return typeof a + " " + typeof arguments[0]; }
function plain(a) { function a() {} return typeof arguments[0]; }
function assigned() { var f = 1; function f() {} return typeof f; }
function inCases() { switch (1) { case 0: function a() { return 1; } case 1: function a() { return 2; } } return a(); }
function subject(x) { switch (x) { case 1: let x = 2; return x; } }
function caught() { try { throw 1; } catch (x) { eval("function x() {}"); var seen = x; } return typeof x + " " + seen; }
console.log(besideDefault(1));
console.log(plain(1), assigned(), inCases(), subject(1), caught());
