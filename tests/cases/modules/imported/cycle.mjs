import { hoisted, late } from "../linking.mjs";

export let seenInCycle = hoisted();
try { late; } catch (error) { seenInCycle += " " + error.name; }
