"use strict";

const { Lexer } = require("./lexer");
const nodes = require("./nodes");

const OPERATORS = new Map([
  ["<", { precedence: 1, Node: nodes.Less }],
  ["+", { precedence: 2, Node: nodes.Sum }],
  ["-", { precedence: 2, Node: nodes.Difference }],
  ["*", { precedence: 3, Node: nodes.Product }],
  ["%", { precedence: 3, Node: nodes.Remainder }],
]);

module.exports = class Parser {
  constructor(source) {
    this.lexer = new Lexer(source);
    this.token = this.lexer.next();
  }

  static parse(source) {
    return new Parser(source).expression();
  }

  take() {
    const { text } = this.token;
    this.token = this.lexer.next();
    return text;
  }

  accept(text) {
    return this.token.text === text && Boolean(this.take());
  }

  after(text) {
    if (!this.accept(text)) throw new SyntaxError(`expected ${text}, not ${this.token.text}`);
    return this.expression();
  }

  expression(weakest = 1) {
    let left = this.primary();
    while (this.token.text === "(") left = new nodes.Call(left, this.primary());
    for (;;) {
      const operator = OPERATORS.get(this.token.text);
      if (!operator || operator.precedence < weakest) return left;
      this.take();
      left = new operator.Node(left, this.expression(operator.precedence + 1));
    }
  }

  primary() {
    if (this.token.kind === "number") return new nodes.Literal(Number(this.take()));
    if (this.accept("let")) return new nodes.Let(this.take(), this.after("="), this.after("in"));
    if (this.accept("if")) return new nodes.If(this.expression(), this.after("then"), this.after("else"));
    if (this.accept("fun")) return new nodes.Lambda(this.take(), this.after(":"));
    if (this.token.kind === "word") return new nodes.Variable(this.take());
    const inner = this.after("(");
    this.accept(")");
    return inner;
  }
};
