// The lambda shares `this` and `return` with the function around it.
function find(xs) {
  xs.forEach(lambda(x) { if (x > this.limit) return x; });
  return "none";
}
print(find.call({ limit: 1 }, [1, 2, 3]));
