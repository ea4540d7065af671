import { parse, tokenizer } from "acorn";

const options = { ecmaVersion: "latest", sourceType: "module" };
console.dir(parse("export class A { static #n = /a+/u; async *m([x = 1n]) { yield `${x}` } }", options), { depth: null });
console.log([...tokenizer("a ?? b / 2", options)].map(token => token.type.label));
try { parse("let a; let a", options); } catch (error) { console.log(error.message, error.loc); }
