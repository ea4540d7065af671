// Code that was compiled after one buffer was detached still notices the next.
const detach = buffer => buffer.transfer ? buffer.transfer() : structuredClone(buffer, { transfer: [buffer] });
detach(new ArrayBuffer(8));
function indexed(a, at) { let log = ""; for (let i = 0; i < 3; i++) { if (i === at) detach(a.buffer); a[i] = 5; log += a[i] + ":" + a.length + " "; } return log; }
function iterated(a, at) { let count = 0; for (const x of a) if (count++ === at) detach(a.buffer); return count; }
for (const act of [indexed, iterated]) {
  const outcomes = new Set();
  for (let i = 0; i < 80; i++) {
    const a = i % 2 ? new Int32Array(3) : new Int32Array(new ArrayBuffer(12));
    try { outcomes.add(act(a, i < 40 ? -1 : i % 3)); } catch (error) { outcomes.add(error.name); }
  }
  console.log([...outcomes]);
}
