// Cases are tested in order, default last wherever it stands, and bodies fall through in source order.
function run(k) {
  const log = [];
  const test = (n) => (log.push("t" + n), n);
  switch (k) {
    case test(1): log.push("one");
    case test(2): log.push("two"); break;
    case test(3):
    default: log.push("default");
    case test(4): log.push("four"); break;
    case test(5): log.push("five");
  }
  return log.join(" ");
}
for (let k = 1; k <= 6; k++) console.log(run(k));
function skipped(k) {
  switch (k) { case 0: let x = 1; case 1: return x; }
}
console.log(skipped(0));
try { skipped(1); } catch (e) { console.log(e.name); }
let subject = 1;
switch (subject) { case (subject = 2): console.log("changed"); break; case 1: console.log("kept"); }
