function square(x) { return x * x; }
function distance(a, b) { return square(a) + square(b); }
console.log(distance(3, 4));
