// nanojs --profile --function=peek
function peek(text, i) {
  return text[i];
}
print(peek("a", 0), peek("a", 1));
