import ts from "typescript";

const source = `
enum Colour { Red, Green = "g" }
namespace Shapes { export abstract class Shape<T> { constructor(protected readonly size: T) {} abstract area(): number; } }
export async function* sizes(all?: readonly { size: number }[]) { for (const { size = 1 } of all ?? []) yield await size ** 2; }
`;
for (const target of [ts.ScriptTarget.ES2017, ts.ScriptTarget.ESNext]) {
  console.log(ts.transpileModule(source, { compilerOptions: { target, module: ts.ModuleKind.CommonJS, sourceMap: true, inlineSourceMap: true } }).outputText);
}
console.log(ts.transpileModule("let = ;", { reportDiagnostics: true }).diagnostics.map(it => it.messageText));
