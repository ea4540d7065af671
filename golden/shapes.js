// nanojs --profile --function=bump
function bump(p) {
  p.x = p.x + 1;
  return p.x * p.y;
}
print(bump({ x: 1, y: 3 }));
