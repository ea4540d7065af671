// `readline/promises`.
import * as readline from "node:readline/promises";
import { stdin as input, stdout as output } from "node:process";
const lines = readline.createInterface({ input, output });
console.log(Number(await lines.question("Number: ")) * 2);
lines.close();
