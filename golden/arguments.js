// `reset` can tell that `arguments[0]` is `a` itself. `count` cannot.
function reset(a) {
  a = 0;
  return arguments[0];
}
function count(a) {
  return arguments.length;
}
print(reset(5), count(5, 6));
