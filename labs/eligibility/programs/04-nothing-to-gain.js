// expect greet: none
// expect same: none
// expect twice: (int) -> int
function greet(name) { return "hello " + name; }
const same = lambda (thing) { thing };
const twice = lambda (n: int) { n * 2 };
console.log(greet("ada"), same("x"), twice(2));
