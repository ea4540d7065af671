// nanojs --function=f
function* f(xs) {
  yield* xs;
}
print(...f([1, 2]));
