// Primitives, quotes, escapes, keys and boxed values.
console.log(1, -0, [-0, NaN, -Infinity, 1e21, 1.5e-7], 10n, [-10n], null, undefined, true, Symbol("s"), [Symbol()]);
console.log();
console.log("", "bare", ["quoted", "it's", `"both" it's`, "all ' \" `", "' \" ${x}", "\\"]);
console.log(["\n\t\r\b\f\v\0\x1b\x7f\x85", "é中😀", "\ud800", "a\udc00b", "\u2028"]);
console.log({ text: "first line of a long string\nsecond line of a long string\nthird line of a long string" });
console.log(["short\nlines"], ["x".repeat(90)]);
console.log({ a: 1, _b: 2, $c: 3, "d-e": 4, 5: 5, "": 6, é: 7, "it's": 8, "1a": 9, [Symbol("f\n")]: 10, ["__proto__"]: 11 });
console.log(new Number(-0), new String("ab"), new Boolean(false), Object(1n), Object(Symbol("s")));
console.log(Object.assign(new String("ab"), { 5: 1, extra: true }), new (class Money extends Number {})(3));
console.log(Object.setPrototypeOf(new Boolean(true), null));
print("print", [1], { is: "console.log" });
