// expect twice: (int) -> int
function twice(n: int) { return n * 2; }
console.log(twice(1), twice(0.25), twice("4"), twice(2 ** 30), twice());
