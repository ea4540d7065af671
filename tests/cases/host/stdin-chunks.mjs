// Some bytes at once, and the rest by `for await`.
import { readSync } from "fs";
const first = Buffer.alloc(3), chunks = [];
console.log(readSync(0, first), `${first}`);
for await (const chunk of process.stdin) chunks.push(chunk);
console.log(Buffer.concat(chunks));
