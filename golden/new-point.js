// nanojs --function=make
function Point(x) {
  this.x = x;
}
function make(x) {
  return new Point(x);
}
print(make(3).x);
