// In each program here a guess holds until the code has been compiled, and then fails.

// Under --eager, enough calls to compile a function, and enough exits to compile it again.
const CALLS = 12;

function outcome(action) {
  try {
    return action();
  } catch (error) {
    return error instanceof Error ? error.name : `threw ${error}`;
  }
}

// What `action` gives over many calls, without repeats. It is one value if every tier agrees.
function outcomes(action) {
  const found = [];
  for (let call = 0; call < CALLS; call++) {
    const latest = outcome(action);
    if (call === 0 || !Object.is(latest, found.at(-1))) found.push(latest);
  }
  return found;
}

exports.show = (label, action) => console.log(`${label}:`, ...outcomes(action));

// For each surprise, a copy of `f` with no feedback gets the usual arguments for a while, and then those.
exports.surprise = (f, usual, ...surprises) => {
  const results = surprises.flatMap((surprising) => {
    const copy = (0, eval)(`(${f})`);
    for (let call = 0; call < 8; call++) copy(...usual);
    return outcomes(() => copy(...surprising));
  });
  console.log(`${f}:`, ...results);
};
