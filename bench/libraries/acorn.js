// Parses the parser's own methods, counts the nodes, and reports some syntax errors.
const acorn = require("acorn");

const methods = Object.values(Object.getOwnPropertyDescriptors(acorn.Parser.prototype));
const source = methods.filter(({ value }) => typeof value === "function").map(({ value }) => `(${value});`).join("\n");

function count(node, counts) {
  if (node.type) counts[node.type] = (counts[node.type] || 0) + 1;
  for (const child of Object.values(node)) if (child && typeof child === "object") count(child, counts);
  return counts;
}

let tree;
for (let round = 0; round < 10; round++) tree = acorn.parse(source, { ecmaVersion: 2024, locations: true });
console.log(source.length, tree.loc.end, count(tree, {}));

const modern = "export default class A extends B { static #π = 1n; async *m({ a = /(?<x>.)/v, ...r }) { yield* a?.[`t${r}`]; } }";
const show = (_, value) => (typeof value === "bigint" ? `${value}n` : value);
console.log(JSON.stringify(acorn.parse(modern, { ecmaVersion: 2024, sourceType: "module" }), show));
console.log([...acorn.tokenizer("a >>>= 0x1f / 2", { ecmaVersion: 2024 })].map((token) => token.type.label));

for (const bad of ["let a; let a;", "x = {a = 1}", "for (;;) { break nowhere; }", "/(/", "'open"]) {
  try {
    acorn.parse(bad, { ecmaVersion: 2024 });
  } catch (error) {
    console.log(error.name, error.message, error.pos);
  }
}
