// nanojs --profile --function=isLower
function isLower(text, i) {
  return text[i] >= "a" && text < "{";
}
print(isLower("js", 0));
