// Objects that cannot share a shape, awkward numbers and strings, changes during a walk, and the messages.
const attempt = (action) => { try { return action(); } catch (error) { return `${error.name}: ${error.message}`; } };
const again = (text) => console.log(attempt(() => JSON.stringify(JSON.parse(text))));

again('[{"a":1,"b":2},{"b":3,"a":4},{"a":5,"b":6,"a":7},{"x":1,"1":2,"0":3},{"__proto__":[],"\\u0061":{}}]');
again("[-0.0, 1e400, 9007199254740993, 123456789012345, -2147483649, 1E+2, 0.1]");
again('"\\ud83d\\ude00 \\ud83d \u20ac \u00ff \\u0000\\b\\/\\""');
console.log(Object.is(JSON.parse("-0"), -0));
const many = JSON.stringify(Object.fromEntries(Array.from({ length: 200 }, (_, index) => ["k" + index, index])));
console.log(JSON.stringify(JSON.parse(many)) === many);
["", "{a", '{"a"', '{"a":1,}', "[1", "[1,]", "[,1]", '"a', '"\\x"', '"\n"', '"\\u1"', "-", "1.", "1e", "01", "1 2", "tru", "\u2028",
  "undefined", "[1,2,3,4,5,6,7,8,9,10,11,x,12,13,14,15,16]"].forEach(again);

console.log(JSON.stringify({ a: [], b: {}, c: [undefined, , () => {}], d: { e: undefined }, f: Object(1) }, null, "\t"));
console.log(JSON.stringify({ b: 1, a: { b: 2, c: 3 }, 1: 4 }, ["a", "b", 1, "a"]), JSON.stringify(Symbol()));
const changing = { get a() { delete this.b; this.c = 0; this.d = 0; return 1; }, b: 2, c: 3 };
console.log(JSON.stringify(changing), JSON.stringify([{ toJSON: (key) => typeof key }]), attempt(() => JSON.stringify(1n)));
console.log(JSON.stringify(JSON.parse('{"a":[1,2],"b":3}', (key, value) => (value === 1 ? undefined : value === 3 ? key : value))));

const shared = {}, circle = { b: { c: [{}] } };
circle.b.c[0].d = circle;
console.log(JSON.stringify([shared, shared]), attempt(() => JSON.stringify(circle)));
console.log(attempt(() => JSON.stringify({ toJSON() { return [this]; } })));
