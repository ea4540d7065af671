// nanojs --profile --function=area
function Size(width, height) {
  this.width = width;
  this.height = height;
}
function area(side) {
  const size = new Size(side, side);
  return size.width * size.height;
}
print(area(7));
