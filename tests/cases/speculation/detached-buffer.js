const { show } = require("./trials.js");

const floats = Float64Array.of(1.5, 2.5);
const read = () => `${floats[1]} of ${floats.length}`;
function write() { floats[0] = 7; return floats[0]; }
show("read", read);
show("write", write);

// It is detached under a frame that has already loaded its length.
function sum(xs, turns) {
  let total = 0;
  for (let i = 0; i < turns; i++) {
    total += xs[1] ?? 1000;
    if (i === 99) xs.buffer.transfer();
  }
  return total;
}
console.log(sum(floats, 102));
show("read", read);
show("write", write);
