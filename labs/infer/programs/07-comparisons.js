// expect sign.x: any
// expect size.n: any
// expect clamp.n: int
function sign(x) { return x < 0 ? "minus" : "plus"; }
function size(n) { return n === "auto" ? 100 : n * 2; }
function clamp(n) { return n > 9.5 ? 9 : n - 1; }
console.log([-0.5].flatMap(sign), ["auto", 2].flatMap(size), [3].flatMap(clamp));
