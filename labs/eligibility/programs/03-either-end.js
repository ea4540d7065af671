// expect name: (int) -> item
// expect one: (item) -> int
// expect isEven: (int) -> item
function name(n: int) { return "number " + n; }
function one(thing) { return thing ? 1 : 0; }
function isEven(n: int) { return n % 2 === 0; }
console.log(name(1), one({}), isEven(4));
