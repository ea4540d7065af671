function counter() {
  let count = 0;
  return { get: () => count, maker: () => () => { count = 5; } };
}
const it = counter();
it.maker()();
console.log(it.get());
