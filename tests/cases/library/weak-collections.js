// A value lives as long as its key, even where the key is only another entry's value.
const links = new WeakMap();
const head = {};
let last = head;
for (let count = 0; count < 1000; count++) links.set(last, (last = { count }));
last = null;
const reference = new WeakRef({ text: "kept to the end of the job" });
for (let step = 0; step < 200000; step++) links.set({}, [step]);
let length = 0;
for (let key = head; links.has(key); key = links.get(key)) length++;
console.log(length, reference.deref().text);

const symbol = Symbol();
console.log(new WeakSet([symbol]).has(symbol), links.has(1), links.delete("text"));
try { links.set(Symbol.for("registered")); } catch (error) { console.log(error.name); }
