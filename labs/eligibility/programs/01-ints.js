// expect twice: (int) -> int
// expect main: none
function twice(n: int) { return n * 2; }
console.log(twice(21));
