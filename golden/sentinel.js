// nanojs --function=attempt
function attempt(text) {
  try {
    return -text;
  } catch {
    throw text;
  }
}
print(attempt("7"));
