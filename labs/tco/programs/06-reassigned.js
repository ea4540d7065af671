function walk(n) { return n === 0 ? "old" : walk(n - 1); }
const old = walk;
console.log(old(2));
walk = function other(n) { return "new " + n; };
console.log(old(2));
