// expect low.bits: int
// expect shifted.count: int
// expect next.n: int
function low(bits) { return bits & 255; }
function shifted(count) { return 1 << count; }
function next(n) { return ++n; }
console.log([300].map(low), [4].map(shifted), [4].map(next));
