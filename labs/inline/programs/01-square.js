function square(x) { return x * x; }
function area(side) { return square(side) + 1; }
console.log(area(3));
