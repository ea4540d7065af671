// Shorthand, each piece of which stands for several steps.
function place({ x, y = 0 }, moves) {
  const [first] = moves;
  first.total += x;
  return `${first?.total}, ${y}`;
}
print(place({ x: 1 }, [{ total: 2 }]));
