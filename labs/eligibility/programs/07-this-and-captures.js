// expect grow: (int) -> int
// expect plus: (int) -> int
const box = { grow(n: int) { this.size = n; return n + 1; } };
function adder(log) { return function plus(n: int) { log.push(n); return n + 1; }; }
console.log(box.grow(1), box.size, adder([])(2));
