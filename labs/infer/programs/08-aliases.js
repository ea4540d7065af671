// expect pick.a: float
// expect pick.b: float
function pick(a, b, first) { const chosen = first ? a : b; return chosen / 2; }
console.log([3, 5].flatMap(pick));
