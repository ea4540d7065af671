// Errors, with no frames so that the text does not depend on the engine.
Error.stackTraceLimit = 0;
console.log(new Error("plain"), new TypeError(), [new RangeError("inside")], { error: new Error("two\nlines") });
console.log(Object.assign(new Error("with fields"), { code: 42 }), new Error("outer", { cause: new Error("inner") }));
console.log(new AggregateError([new Error("first"), 2], "many"));

class ParseError extends Error {}
class Oops extends Error {}
class Named extends Error {
  constructor(message) {
    super(message);
    this.name = "Named";
  }
}
console.log(new ParseError("a"), new Oops("b"), new Named("c"));

try {
  throw new SyntaxError("thrown");
} catch (error) {
  console.log(error, error.stack);
}

function Legacy(message) { this.message = message; }
Legacy.prototype = Object.create(Error.prototype, { constructor: { value: Legacy } });
console.log(new Legacy("by hand"));

const framed = Object.assign(new Error("framed"), { stack: "Error: framed\n    at f (file.js:1:2)" });
console.log(framed, { framed }, Object.assign(framed, { code: "E" }));
