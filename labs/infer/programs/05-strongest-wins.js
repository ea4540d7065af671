// expect mixed.x: float
// expect mixedAgain.x: float
function mixed(x) { return x * 0.5 + (x - 1); }
function mixedAgain(x) { return x - 1 + x * 0.5; }
console.log([1.5].flatMap(mixed), [1.5].flatMap(mixedAgain));
