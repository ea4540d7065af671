// nanojs --function=span
// A plain parameter, a pattern and a default.
function span(from, { to }, step = from) {
  return (to - from) / step;
}
print(span(2, { to: 10 }));
