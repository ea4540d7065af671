// A `var` in a catch parameter's lambda belongs to the function.
function hoists() {
  try { throw {} } catch ({ a = (lambda () { var x = 1; x })() }) {}
  return [typeof x, typeof globalThis.x].join();
}
console.log(hoists());

// A `break` in a case's test leaves the loop around the `switch`.
for (const turn of [1, 2]) {
  switch (turn) { case (lambda () { if (turn === 2) break; 1 })(): console.log('case'); break; }
  console.log(turn);
}
