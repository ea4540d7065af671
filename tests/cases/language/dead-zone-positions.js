// The error of a dead zone points at the name, not at the update or the pattern around it.
function positionOf(code) {
  try {
    eval(`${code}; let x;`);
  } catch (error) {
    return error.stack.split("\n")[1].match(/:(\d+:\d+)\)?$/)[1];
  }
}

let y;
for (const code of ["--x", "x++", "[y, x] = [1, 2]", "({ a: x } = {})", "({ y, ...x } = {})", "[y,\n  x] = []"]) {
  console.log(JSON.stringify(code), positionOf(code));
}

// A read from inside `eval` is reported on the line of the call, not at the start of the block.
function early() {
  eval("z");
  let z;
}
try {
  early();
} catch (error) {
  const lines = [...error.stack.matchAll(/dead-zone-positions\.js:(\d+)/g)].map((match) => match[1]);
  console.log([...new Set(lines)].join());
}
