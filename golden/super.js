// nanojs --function=greet
const base = { greet() { return "hello"; } };
const loud = { __proto__: base, greet() { return super.greet() + "!"; } };
print(loud.greet());
