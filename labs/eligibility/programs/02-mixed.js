// expect scale: (float, int, item) -> float
function scale(x: float, n: int, box) { box.seen = true; return x * n; }
console.log(scale(1.5, 3, {}));
