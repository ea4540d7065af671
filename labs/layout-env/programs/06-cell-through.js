function outer() {
  let count = 0;
  const maker = () => () => ++count;
  maker()();
  maker()();
  return count;
}
console.log(outer());
