// expect product.a: float
// expect negative.a: float
// expect double.a: int
function product(a, b) { return a * b; }
function negative(a) { return -a; }
function double(a) { return a * 2; }
const data = JSON.parse("[1.5, 2]");
console.log(product(data[0], data[1]), negative(data[0]), double(data[0]));
