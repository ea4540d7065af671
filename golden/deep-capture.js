// `middle` never mentions `a`, yet must carry it from `outer` to `inner`.
function outer(a) {
  return function middle(b) {
    return function inner() {
      return a + b;
    };
  };
}

print(outer(1)(2)());
