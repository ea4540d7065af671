// The buffer is detached under a loop that is running without an iterator.
const bytes = new Uint8Array(200).fill(1);
let sum = 0;
try {
  for (const byte of bytes) if ((sum += byte) === 150) bytes.buffer.transfer();
} catch (error) {
  console.log(error.name, sum);
}
