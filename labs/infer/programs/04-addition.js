// expect more.n: int
// expect greet.name: any
// expect join.a: any
function more(n) { return n + 1; }
function greet(name) { return "hello " + name + name * 1; }
function join(a, b) { return a + b; }
console.log([1].flatMap(more), ["ada"].flatMap(greet), ["a"].flatMap(join));
