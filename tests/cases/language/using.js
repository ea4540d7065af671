// `using`: every way out of a block disposes, the last resource first, and no error is lost.
// node 26 disposes of `loop` twice; the standard does so once.
const log = console.log, open = (name, failure) => ({ name, [Symbol.dispose]() { log("dispose", name); if (failure) throw failure; } });
function leave(how) {
  for (using loop = open("loop"); ;) {
    const early = () => late.name;
    using a = open("a"), nothing = null, late = open("late");
    if (how === "return") return log("returning", early());
    if (how === "throw") throw how;
    break;
  }
}
for (const how of ["return", "break", "throw"]) try { leave(how); } catch (error) { log("caught", error); }
for (using each of [open(1), open(2)]) { if (each.name === 1) continue; log("body"); }
try { using a = open("a", "third"), b = open("b", "second"); throw "first"; } catch (error) { log(error.name, error.error, error.suppressed.error, error.suppressed.suppressed); }
try { using good = open("good"), bad = {}; } catch (error) { log(error.name); }
function* generate() { using held = open("generator"); yield 1; }
const [first] = generate();
log(eval("1; { using last = open('eval'); 2 }"));
{
  using stack = new DisposableStack();
  stack.defer(() => log("deferred"));
  stack.adopt("adopted", log);
  var using = [1], of = using;
  for (using of of) log(using);
}
(async () => {
  Promise.resolve().then(() => log("tick 1")).then(() => log("tick 2"));
  { await using a = null, b = null; }
  log("one await for two nulls");
  try {
    await using slow = { async [Symbol.asyncDispose]() { await 0; throw "late"; } }, quick = open("quick");
    log("inside");
  } catch (error) { log("caught", error); }
})();
