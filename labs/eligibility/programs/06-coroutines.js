// expect upTo: none
// expect later: none
// expect twice: (int) -> int
function* upTo(n: int) { for (let i = 0; i < n; i++) yield i; }
async function later(n: int) { return n + 1; }
function twice(n: int) { return n * 2; }
later(twice(1)).then(n => console.log(n, ...upTo(3)));
