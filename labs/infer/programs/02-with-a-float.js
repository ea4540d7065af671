// expect half.x: float
// expect third.x: float
function half(x) { return x * 0.5; }
function third(x) { return x / 3; }
console.log([1, 2].flatMap(half), [3, 4.5].flatMap(third));
