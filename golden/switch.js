// nanojs --function=f
function f(n) {
  let text = "";
  switch (n) {
    case 2: text += "b";
    case 1: text += "a"; break;
    default: text = "none";
  }
  return text;
}
print(f(2), f(1), f(0));
