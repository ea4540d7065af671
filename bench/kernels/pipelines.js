// Higher-order functions: the array methods, composition and currying.
const pipe = (...stages) => (input) => stages.reduce((value, stage) => stage(value), input);
const map = (transform) => (items) => items.map(transform);
const filter = (test) => (items) => items.filter(test);
const sum = (items) => items.reduce((total, item) => total + item, 0);
const add = (a) => (b) => a + b;
const compose = (f, g) => (x) => f(g(x));

const numbers = Array.from({ length: 1000 }, (_, index) => (index * 7919) % 1009);
const orders = numbers.map((n, id) => ({ id, price: n % 97, quantity: 1 + (n % 5) }));

let checksum = 0;
for (let round = 0; round < 4500; round++) {
  const score = pipe(
    map(compose((x) => x * 3, add(round))),
    filter((x) => x % 2 === 0),
    map((x) => x % 1000),
    sum,
  );
  const revenue = orders
    .filter((order) => order.price > round % 97)
    .map((order) => order.price * order.quantity)
    .reduce((total, amount) => total + amount, 0);
  let peaks = 0;
  numbers.forEach((n, index) => { if (index > 0 && n > numbers[index - 1]) peaks++; });
  const found = numbers.findIndex((n) => n === round % 1009);
  checksum = (checksum + score(numbers) + revenue + peaks + found) % 1000000007;
}
console.log(checksum);
