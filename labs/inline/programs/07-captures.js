function counter() {
  let count = 0;
  const next = () => ++count;
  return () => next() + next();
}
const one = counter(), other = counter();
console.log(one(), one(), other());
