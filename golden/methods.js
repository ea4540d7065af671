// nanojs --profile --function=roundTrip
function Box(value) {
  this.value = value;
}
Box.prototype.get = function get() {
  return this.value;
};
function roundTrip(n) {
  return new Box(n).get();
}
print(roundTrip(7));
