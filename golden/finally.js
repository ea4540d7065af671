// The return waits for the finally block.
function firstOdd(limit) {
  for (let i = 0; i < limit; i++) {
    try {
      if (i % 2 === 1) return i;
    } finally {
      print("tried", i);
    }
  }
}
print(firstOdd(5));
