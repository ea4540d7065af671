// As the code of an eval that sees: strict, special this, let print
// Both `this` and `print` are the caller's.
const kind = typeof this;
print(kind);
