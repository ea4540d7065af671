function parity(yes, no) {
  return n => {
    function even(n) { return n === 0 ? yes : odd(n - 1); }
    function odd(n) { return n === 0 ? no : even(n - 1); }
    return even(n);
  };
}
console.log(parity("even", "odd")(7));
