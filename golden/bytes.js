// nanojs --profile --function=mix
function mix(bytes, text, i) {
  return (bytes[i] ^= text.charCodeAt(i));
}
print(mix(Uint8Array.of(32), "a", 0));
