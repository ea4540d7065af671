// `fs`, in a folder of its own: each operation at once, with a callback, and with a promise.
const fs = require("fs"), path = require("path");
const folder = fs.mkdtempSync(path.join(require("os").tmpdir(), "nanojs-")), at = (...names) => path.join(folder, ...names);
const short = text => text.replaceAll(folder, "").replaceAll("\\", "/");
function attempt(run) {
  try { run(); console.log("no error"); } catch (error) { console.log(short(error.message), Object.keys(error), error.syscall); }
}
fs.writeFileSync(at("a.txt"), "één\n");
fs.appendFileSync(at("a.txt"), Buffer.from("two"));
console.log(fs.readFileSync(at("a.txt")), JSON.stringify(fs.readFileSync(at("a.txt"), { encoding: "utf-8" })), fs.existsSync(at("a.txt")), fs.existsSync(at("b")), fs.existsSync());
console.log(short(fs.mkdirSync(at("x", "y"), { recursive: true })), fs.mkdirSync(at("x"), { recursive: true }), fs.statSync(at("x")).isDirectory(), fs.statSync(at("b"), { throwIfNoEntry: false }));
const stats = fs.statSync(require("url").pathToFileURL(at("a.txt")));
console.log(stats.size, stats.isFile(), stats instanceof fs.Stats, Math.abs(stats.mtime - Date.now()) < 1e7);
fs.copyFileSync(at("a.txt"), at("x", "c.txt"));
fs.renameSync(at("x", "c.txt"), at("x", "B.txt"));
console.log(fs.readdirSync(at("x")), fs.readdirSync(folder, { recursive: true }).map(short), fs.readdirSync(folder, { withFileTypes: true }).map(entry => [entry.name, entry.isFile()]));
console.log(fs.realpathSync(at("x", "..", "a.txt")) === path.join(fs.realpathSync(folder), "a.txt"));

const descriptor = fs.openSync(at("raw"), "w+"), into = Buffer.alloc(4);
console.log(fs.writeSync(descriptor, "abcdef"), fs.writeSync(descriptor, Buffer.from("XYZ"), 1, 1, 0), fs.readSync(descriptor, into, 1, 3, 0), into, fs.readSync(descriptor, into), fs.fstatSync(descriptor).size);
fs.closeSync(descriptor);
fs.writeSync(1, "to descriptor 1\n");

attempt(() => fs.readFileSync(at("absent")));
attempt(() => fs.statSync(at("absent")));
attempt(() => fs.readdirSync(at("absent")));
attempt(() => fs.mkdirSync(at("x")));
attempt(() => fs.rmdirSync(at("x")));
attempt(() => fs.writeFileSync(at("a.txt"), "", { flag: "wx" }));
attempt(() => fs.renameSync(at("absent"), at("other")));
attempt(() => fs.closeSync(descriptor));
attempt(() => fs.readFileSync());
attempt(() => fs.writeFileSync(at("n"), 1));
attempt(() => fs.readFileSync(at("a.txt"), "morse"));
attempt(() => fs.readFile(at("a.txt")));
try { fs.readFileSync(folder); } catch (error) { console.log(error.code); }

fs.readFile(at("raw"), "utf8", async (error, text) => {
  console.log("callback", error, text);
  const { readFile, writeFile, rm } = require("fs/promises");
  console.log(await writeFile(at("p"), "6869", "hex"), await readFile(at("p"), "utf8"), await readFile(at("absent")).catch(error => error.code), fs.promises.rm === rm);
  const output = fs.createWriteStream(at("lines"));
  output.write("a\r\n");
  await new Promise(resolve => output.on("finish", () => console.log("finish")).end("€\nc", () => console.log("ended")).on("close", resolve));
  console.log(output.bytesWritten, await rm(folder).catch(error => [error.code, error.syscall, error.path === folder]));
  const input = fs.createReadStream(at("lines"), { highWaterMark: 2 }), closed = require("events").once(input, "close");
  for await (const line of require("readline").createInterface({ input, crlfDelay: Infinity })) console.log(line);
  await closed;
  await rm(folder, { recursive: true });
  console.log(fs.existsSync(folder), await rm(folder, { force: true }));
});
setImmediate(() => console.log("an immediate comes first"));
