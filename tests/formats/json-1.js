function larger(a, b) {
  return a < b ? b : a;
}
print(larger(3, 7));
