// nanojs --function=shadow
// Two variables called `x`, and a name that nothing declares.
function shadow(x) {
  {
    const x = "inner";
    print(x);
  }
  return x;
}
print(shadow("outer"));
