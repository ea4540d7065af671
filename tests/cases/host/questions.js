// `readline`: questions, prompts and lines.
const lines = require("readline").createInterface({ input: process.stdin, output: process.stdout, prompt: "? " });
lines.question("Name: ", name => lines.question("Age: ", age => {
  console.log(name, Number(age) + 1);
  lines.on("line", line => { console.log(`<${line}>`); lines.prompt(); }).prompt();
}));
lines.on("close", () => {
  try { lines.question("Late: ", () => {}); } catch (error) { console.log("closed", error.code); }
});
