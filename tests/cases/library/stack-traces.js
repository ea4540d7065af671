// Each trace is taken a few times, so that with `--eager` it is taken in every tier. No call here is a tail call.
const names = error => error.stack.match(/\b\w+_(?= [([])/g)?.join(" < ") ?? "none";
function show(label, work) {
  const seen = new Set();
  for (let i = 0; i < 8; i++) seen.add(names(outer_(work, i)));
  console.log(`${label}: ${[...seen].join(" | ")}`);
}
function make_() { const error = new Error("made"); return error; }
function outer_(work, i) { const result = work(i); return result; }

let saved;
function compare_(a, b) { saved = make_(); return a - b; }
function sort_() { [2, 1].sort(compare_); return saved; }
show("a built-in's callback", sort_);
function each_() { saved = make_(); }
function visit_() { [1].forEach(each_); return saved; }
show("an unfolded callback", visit_);
function parse_() { try { JSON.parse("{"); } catch (error) { return error; } }
show("thrown by a built-in", parse_);
function read_(object) { return object.x.y; }
function try_() { try { read_({}); } catch (error) { return error; } }
show("thrown by an operation", try_);
function valueOf_() { saved = make_(); return 1; }
function add_() { ({ valueOf: valueOf_ }) + 1; return saved; }
show("a conversion", add_);

function count_(n) { if (n === 0.5) saved = make_(); else if (n > 5) saved = make_(); return (n + 1) | 0; }
function exit_(i) { count_(6); count_(i === 7 ? 0.5 : 6); return saved; }
show("after an exit", exit_);
function loop_() { let error; for (let i = 0; i < 200; i++) if (i === 199) error = make_(); return error; }
show("in a hot loop", loop_);
function wide_(a, b, c, d, e, f, g, h, i) { if (a === 0) saved = make_(); else wide_(a - 1, b, c, d, e, f, g, h, i); return a + b + c + d + e + f + g + h + i; }
show("arguments on the stack", () => { wide_(2, 1, 1, 1, 1, 1, 1, 1, 1); return saved; });

class Base_ extends Error { constructor() { super("base"); } }
class Derived_ extends Base_ {}
class Holder_ { constructor() { this.error = new Derived_(); } }
function hold_() { return new Holder_().error; }
show("a subclass", hold_);
function Legacy_() { Error.captureStackTrace(this, Legacy_); }
function legacy_() { const error = new Legacy_(); return error; }
show("below a function", legacy_);
function absent_() { const object = {}; Error.captureStackTrace(object, make_); return object; }
show("below one that is not running", absent_);
function again_() { const error = make_(); error.stack = "lost"; Error.captureStackTrace(error); return error; }
show("taken again", again_);

function* generate_() { yield; yield make_(); }
function resume_() { const generator = generate_(); generator.next(); return generator.next().value; }
show("a generator", resume_);
async function start_() { saved = make_(); await 0; saved = make_(); }
function begin_() { start_(); return saved; }
show("an async function", begin_);
Promise.resolve().then(() => console.log("after an await:", names(saved)));

function deep_(n) { const error = n ? deep_(n - 1) : make_(); return error; }
for (const limit of [10, 2, 0, Infinity]) {
  Error.stackTraceLimit = limit;
  const error = deep_(20);
  Error.stackTraceLimit = 1;
  console.log(limit, names(error).match(/_/g)?.length);
}
Error.stackTraceLimit = 10;
const plain = { name: "Plain", message: "text" };
Error.captureStackTrace(plain);
console.log(plain.stack.split("\n")[0], Object.keys(plain));
try { Error.captureStackTrace(Object.freeze({})); } catch (error) { console.log(error.name); }
