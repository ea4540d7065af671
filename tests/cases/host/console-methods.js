// What the other methods print on standard output.
const { info, debug } = console;
info("info");
debug("debug");
console.error("not on standard output");
console.warn("nor this");
console.assert(false, "nor this");

console.group("outer", 1);
console.log("two\nlines", { key: "v".repeat(70) });
console.groupCollapsed();
console.count();
console.groupEnd();
console.count();
console.count("label");
console.countReset();
console.count();
console.groupEnd();
console.groupEnd();

const deep = { a: { b: { c: { d: [1, 2, 3] } } } };
console.dir("string");
console.dir(deep, { depth: 0 });
console.dir(deep, { depth: null, maxArrayLength: 1 });

console.table([{ name: "Ada", born: 1815 }, { name: "中文", tags: [1, 2, 3, 4], more: { a: 1, b: 2, c: 3 } }, 7]);
console.table({ first: [1, 2], second: { x: { y: 1 }, 5: 0 } });
console.table([{ a: 1, b: 2 }, { b: 3 }], ["b", "c"]);
console.table(new Map([["key", { v: 1 }]]));
console.table(new Set(["x"]));
console.table([]);
console.table("no table");
