// Local value numbering, from the effects alone. It suits any graph stage.
//
//     nanojs program.js --filter='box:node examples/filters/lvn.mjs'

import { stdin, stdout } from "node:process";
import { createInterface } from "node:readline";

/** @typedef {{ reads: string[], writes: string[], allocates: boolean, pinned: boolean }} Effects */
/** @typedef {{ op: string, attributes: object, operands: string[], result: string, type: string, effects: Effects }} Instruction */

/** @type {(reads: string[], writes: string[]) => boolean} */
const overlap = (reads, writes) => reads.some((a) => writes.some((b) => a === b || a === "all" || b === "all"));

for await (const line of createInterface({ input: stdin })) {
  const fn = JSON.parse(line);
  /** @type {Map<string, string>} The earlier value that stands for each dropped one. */
  const same = new Map();
  const rename = (/** @type {string[]} */ names) => names.map((name) => same.get(name) ?? name);
  for (const block of fn.blocks) {
    /** @type {Map<string, Instruction>} */
    const available = new Map();
    block.instructions = block.instructions.filter((/** @type {Instruction} */ it) => {
      const { writes, allocates, pinned } = it.effects;
      const key = JSON.stringify([it.op, it.attributes, it.type, (it.operands = rename(it.operands))]);
      const earlier = available.get(key);
      if (earlier) same.set(it.result, earlier.result);
      else if (!writes.length && !allocates && !pinned) available.set(key, it);
      for (const [stale, { effects }] of available) if (overlap(effects.reads, writes)) available.delete(stale);
      return !earlier;
    });
    block.terminator.operands = rename(block.terminator.operands);
    for (const edge of [...block.terminator.edges, block.handler]) if (edge) edge.arguments = rename(edge.arguments);
  }
  stdout.write(JSON.stringify(fn) + "\n");
}
