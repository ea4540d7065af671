// nanojs --profile --function=mix --target=x86_64 --registers=3
function mix(a) {
  const b = a >> 1, c = a >> 2, d = a >> 3, e = a >> 4, f = a >> 5;
  return (e ^ f ^ d ^ c ^ b) & a;
}
print(mix(1000));
