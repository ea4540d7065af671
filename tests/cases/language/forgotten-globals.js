// Names that come and go leave the others right, in code that is already compiled too.
globalThis.early = 1;
for (let i = 0; i < 20; i++) globalThis["filler" + i] = i;
globalThis.late = 2;
function read() { return early + late + (typeof absent === "undefined" ? 0 : absent); }
let total = 0;
for (let i = 0; i < 200; i++) {
  (0, eval)(`var name${i} = typeof never${i}`);
  delete globalThis["name" + i], delete globalThis["filler" + i];
  if (i === 120) late = 3;
  if (i === 150) globalThis.absent = 100;
  if (i === 180) delete globalThis.absent;
  total += read();
}
delete globalThis.late;
try { read(); } catch (error) { console.log(total, error.message); }
