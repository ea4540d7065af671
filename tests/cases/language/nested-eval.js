// Each `eval` hands on to the next what its own caller handed to it.
const thrice = code => `eval(${JSON.stringify(`eval(${JSON.stringify(code)})`)})`;

class Base {
  name() { return "base"; }
}
class Derived extends Base {
  #secret = 1;
  constructor(count) {
    const fixed = 2;
    eval(thrice("super()"));
    eval(thrice("count += fixed; this.#secret += count"));
    console.log(count, eval(thrice("[this.#secret, #secret in {}, super.name(), new.target.name]")));
    for (const code of ["fixed = 3", "late", "late = 1"]) {
      try { eval(thrice(code)); } catch (error) { console.log(error.name); }
    }
    let late;
  }
}
new Derived(1);

(function own(x) {
  eval(thrice("own = 1; var x = 5, added = 6"));
  console.log(typeof own, x, added, eval("let x = 7; eval('x++'); eval('x')"), x);
})(4);
