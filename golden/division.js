// nanojs --profile --function=lastDigit
function lastDigit(n) {
  return n % 10;
}
print(lastDigit(2024));
