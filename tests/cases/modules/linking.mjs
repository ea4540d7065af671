// Live bindings, cycles, re-exports and namespace objects.
import step, { count, increment as bump } from "./imported/counter.mjs";
import * as all from "./imported/index.mjs";
import { seenInCycle } from "./imported/cycle.mjs";

export function hoisted() { return "hoisted"; }
export let late = "late";

bump();
console.log(count, all.count, all.counter.count, step.name, seenInCycle);
try { count = 5; } catch (error) { console.log(error.name); }
console.log(Object.keys(all).join(), Reflect.set(all, "count", 1), all[Symbol.toStringTag]);
console.log(this, import.meta.url.endsWith("/linking.mjs"));
