// A module waits for the modules that it needs, and the others do not. `import()` loads one once.
import { value } from "./imported/slow.mjs";
import "./imported/quick.mjs";

console.log("main", value);
const [first, second] = await Promise.all([import("./imported/counter.mjs"), import("./imported/counter.mjs")]);
console.log(first === second, first.count);
for (const name of ["failing", "failing", "unlinkable", "missing"]) {
  await import(`./imported/${name}.mjs`).catch((error) => console.log(name, error.name));
}
