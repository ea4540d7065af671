// A small functional language: a lexer, a parser and a tree of nodes that evaluate themselves.
"use strict";

const Parser = require("./parser");
const { Scope } = require("./nodes");

const SOURCE = `
  let fib = fun n: if n < 2 then n else fib(n - 1) + fib(n - 2) in
  let gcd = fun a: fun b: if b < 1 then a else gcd(b)(a % b) in
  let sum = fun f: fun n: if n < 1 then 0 else f(n) + sum(f)(n - 1) in
  fib(10 + input % 4) + sum(fun k: gcd(k * 91)(input + 360))(40)`;

let checksum = 0;
for (let input = 0; input < 1400; input++) {
  checksum += Parser.parse(SOURCE).evaluate(new Scope("input", input, null));
}
console.log(checksum);
