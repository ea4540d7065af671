// expect count: none
// expect first: none
// expect twice: (int) -> int
function count(n: int, ...more) { return more.length ? n + 1 : n; }
function first(n: int) { return arguments.length ? n + 1 : n; }
function twice(n: int) { return n * 2; }
console.log(count(1, 2), first(1), twice(1));
