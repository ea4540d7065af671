// Each call here is in tail position, and the recursion is deeper than an interpreter's stack.
const DEPTH = 150000;

const strict = (function () {
  "use strict";
  return {
    conditional: function f(n) { return n === 0 ? "done" : f(n - 1); },
    logical: function f(n) { return (n === 0 && "done") || f(n - 1); },
    loop: function f(n) { for (;;) { if (n > 0) return f(n - 1); break; } return "done"; },
    handler: function f(n) { if (n === 0) return "done"; try { throw n; } catch { return f(n - 1); } },
    method(n) { return n === 0 ? "done" : this.method(n - 1); },
    spread: function f(n) { return n === 0 ? "done" : f(...[n - 1]); },
  };
})();
for (const name in strict) console.log(name, strict[name](DEPTH));

function sloppy(n) { return n === 0 ? "done" : sloppy(n - 1); }
console.log("sloppy", sloppy(DEPTH));

lambda even(n) n === 0 || odd(n - 1);
lambda odd(n) { if (n === 0) false; else { even(n - 1) } }
console.log("lambda", even(DEPTH));
