// `count` changes after `next` captures it, and `step` does not.
function makeCounter(step) {
  let count = 0;
  return function next() {
    return count += step;
  };
}

print(makeCounter(5)());
