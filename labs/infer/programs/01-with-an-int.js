// expect previous.n: int
// expect triple.n: int
function previous(n) { return n - 1; }
function triple(n) { return 3 * n; }
console.log([1, 2].flatMap(previous), [1, 2].flatMap(triple));
