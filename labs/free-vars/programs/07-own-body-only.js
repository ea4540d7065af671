function outer(a, b) {
  return function middle() { return [a, () => b]; };
}
const [a, getB] = outer(1, 2)();
console.log(a, getB());
