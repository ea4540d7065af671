// Direct eval sees the caller's variables, this, super and private names, and may add a var.
function variables(a) {
  let b = 2;
  eval("a += b; var added = a * 10; function made() { return added; }");
  return [a, arguments[0], added, made(), delete added, typeof added].join();
}
console.log(variables(1));
function strict() { "use strict"; eval("var hidden = 1"); return typeof hidden; }
console.log(strict());
try { (function () { let taken; eval("var taken"); })(); } catch (e) { console.log(e.name); }
try { (function () { const fixed = 1; eval("fixed = 2"); })(); } catch (e) { console.log(e.name); }
try { (function () { eval("early"); let early; })(); } catch (e) { console.log(e.name); }
class Base { name() { return "base"; } }
class Derived extends Base {
  #secret = 1;
  constructor() { eval("super()"); }
  peek() { return eval("this.#secret++, eval('[super.name(), this.#secret, #secret in this]')").join(); }
}
console.log(new Derived().peek());
var where = "global";
console.log((function () { var where = "local"; return eval("where") + " " + (0, eval)("where"); })());
with ({ where: "with", get() { return this.where; } }) console.log(eval("get()"));
console.log(eval("1; if (false) 2"), eval("1; var x = 2"), eval("do { 3; continue; } while (false)"));
console.log(eval("try { 4 } finally { 5 }"), eval("a: try { 4 } finally { 5; break a; }"));
console.log(eval("'\ud800'").charCodeAt(0), new Function("a", "b", "return a + b")(1, 2));
