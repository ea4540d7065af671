// expect low.bits: int
// expect shifted.count: int
// expect next.n: int
function low(bits) { return bits & 255; }
function shifted(count) { return 1 << count; }
function next(n) { return ++n; }
console.log([300].flatMap(low), [4].flatMap(shifted), [4].flatMap(next));
