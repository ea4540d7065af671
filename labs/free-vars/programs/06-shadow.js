function outer(x) {
  return () => { const before = x; { const x = 10; return before + x; } };
}
console.log(outer(1)());
