// `process`, `performance` and `global`.
console.log(global === globalThis, String(process), process.argv.length, typeof process.env, process.exitCode);
console.log(process.stdout.write("no line break, "));
process.stderr.write("not on standard output\n");

const [start, startPair, startCount] = [performance.now(), process.hrtime(), process.hrtime.bigint()];
const elapsed = process.hrtime(startPair);
console.log(performance.now() >= start, process.hrtime.bigint() >= startCount, elapsed.length, elapsed[1] < 1e9);

process.exitCode = 3;
setTimeout(() => console.log("never"), 1);
(async () => {
  await null;
  try {
    process.exit(0);
  } catch {
    console.log("never");
  } finally {
    console.log("never");
  }
})();
