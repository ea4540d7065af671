// A text that is evaluated again may share its code, but nothing that a program can see.
const thrice = work => [0, 1, 2].map(work);
const distinct = values => new Set(values).size;
const tag = strings => strings;

console.log(distinct(thrice(() => eval("tag`a`"))), distinct(thrice(() => (0, eval)("(s => s)`a`"))));
console.log(distinct(thrice(() => new Function("tag", "return tag`a`")(tag))));
console.log(thrice(() => distinct(thrice(eval("() => tag`a`")))).join());
console.log(thrice(i => eval("`${i}!`")).join());
console.log(distinct(thrice(() => eval("/a/g"))), distinct(thrice(() => Function("return 1"))));
console.log(distinct(thrice(() => Function("return 1").prototype)));

// The same text means what its place makes it mean.
const text = "typeof x + ':' + (function () { return this === undefined })()";
function sloppy(x) { return eval(text); }
function strict(x) { "use strict"; return eval(text); }
function without() { return eval(text); }
function within(object) { with (object) return eval(text); }
thrice(() => console.log(sloppy(1), strict("s"), without(), within({ x: 1n }), within({})));

function declares() { eval("var fresh = (fresh | 0) + 1"); return fresh; }
function clashes() { let fresh; try { eval("var fresh = (fresh | 0) + 1"); } catch (e) { return e.name; } }
console.log(thrice(declares).join(), thrice(clashes).join());

const classes = thrice(() => eval("(class { #own; static has(it) { return #own in it; } })"));
console.log(classes.map(a => classes.map(b => +a.has(new b())).join("")).join());

const counters = thrice(i => new Function("n", "return () => n++")(10 * i));
console.log(counters.map(next => [next(), next()]).join(" "));
console.log(thrice(() => { try { eval("("); } catch (e) { return e.name; } }).join());

const Generator = (function* () {}).constructor;
console.log(thrice(() => `${Function("a", "b")}${Function("", "a,b")}${Generator("a", "b")}`.length).join());
