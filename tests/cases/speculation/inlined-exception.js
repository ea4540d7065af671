const { show } = require("./trials.js");

let cleanups = 0;
function checked(n) { if (n < 0) throw new RangeError("negative"); return n; }
function cleaned(p) { try { return checked(p.n); } finally { cleanups++; } }
function caught(p) {
  let stage = "before";
  try {
    stage = "during";
    stage = cleaned(p) + 1;
  } catch (error) {
    return `${error.name} ${stage}`;
  }
  return stage;
}
show("nothing thrown", () => caught({ n: 1 }));
show("thrown by the callee", () => caught({ n: -1 }));
show("thrown by an operation", () => caught(null));
show("not caught", () => cleaned({ n: -1 }));
console.log(cleanups);

// A callee that was inlined is still a frame of the stack.
function frames(n) {
  try { cleaned({ n }); } catch (error) { return /checked[^]*cleaned/.test(error.stack); }
}
show("no stack", () => frames(1));
show("stack", () => frames(-1));
