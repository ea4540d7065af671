// nanojs --profile --function=checksum
function checksum(bytes) {
  let all = 0;
  for (const byte of bytes) all ^= byte;
  return all;
}
print(checksum(Uint8Array.of(1, 2)));
