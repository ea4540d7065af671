// A lambda's result is its completion value, and a final call takes no stack wherever it stands.
lambda viaSwitch(n) { switch (n) { case 0: "switch"; break; default: viaSwitch(n - 1); break; } }
lambda viaCatch(n) { try { throw n; } catch (e) { e === 0 ? "catch" : viaCatch(e - 1) } }
lambda viaLabel(n) { done: { if (n === 0) return : done "label"; viaLabel(n - 1) } }
console.log(viaSwitch(300000), viaCatch(300000), viaLabel(300000));
console.log((lambda() { try { 1 } finally { 2 } })(), (lambda() { 1; if (false) 2 })(), (lambda() { 1; {} })());
function* generator() { yield lambda() { return "late"; }; [1].forEach(lambda(x) { return "own"; }); }
const steps = generator();
try { steps.next().value(); } catch (e) { console.log(e.name); }
console.log(steps.next().value);
let escape;
outer: { inner: { escape = lambda() { break inner; }; break outer; } }
try { escape(); } catch (e) { console.log(e.name); }
switch (1) { case 1: lambda leave() { break; } leave(); console.log("not reached"); }
function inDefault(a = (lambda() { var made = 1; made })()) { return a + made; }
console.log(inDefault(), typeof made);
async function* promised() { (lambda() { return Promise.resolve("awaited"); })(); }
promised().next().then(lambda(step) console.log(step.value));
