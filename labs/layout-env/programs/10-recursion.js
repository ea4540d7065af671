function parity(n) {
  const even = n => n === 0 || odd(n - 1), odd = n => n !== 0 && even(n - 1);
  return even(n);
}
console.log(parity(6), parity(7));
