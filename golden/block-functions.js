// nanojs --function=pick
// `greet` can be seen outside its block. `other` cannot, since a parameter has its name.
function pick(other) {
  {
    function greet() { return "hello"; }
    function other() {}
  }
  return greet() + " " + other;
}
print(pick(1));
