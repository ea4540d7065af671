// nanojs --profile --function=getX
function getX(p) {
  return p.x;
}
print(getX({ x: 1 }), getX({ y: 2, x: 3 }));
