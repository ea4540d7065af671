// A lambda is a block that can be passed around: `return` inside it leaves the function around it.
//
//   nanojs examples/lambda.js
//   nanojs examples/lambda.js --dump-after=desugar-lambda --function=firstNegative

function firstNegative(numbers) {
  numbers.forEach(lambda (n) {
    if (n < 0) return n;
  });
  return "none";
}

// Its result is the value of its last statement.
const sign = lambda (n) { if (n < 0) "negative" else "not negative" };

console.log(firstNegative([3, -1, -4]), firstNegative([1, 5]));
console.log(sign(-2));
