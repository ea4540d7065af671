const { show } = require("./trials.js");

// `map` and `filter` define elements, so a setter that the new array inherits must not run.
let sets = 0;
const made = () => `${[1, 2].map((x) => x * 2)} ${[1, 2].filter((x) => x)} ${[1, , 3].reduce((a, x) => a + x)} ${sets}`;
show("before", made);
Object.defineProperty(Array.prototype, 1, { get: () => 100, set() { sets++; }, configurable: true });
const after = [];
for (let call = 0; call < 12; call++) Object.defineProperty(after, 0, { value: made(), configurable: true });
delete Array.prototype[1];
console.log("after:", after[0]);
