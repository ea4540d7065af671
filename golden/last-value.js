// A lambda's result is the value of its last statement.
lambda sign(n) { if (n < 0) "negative"; else "not negative" }
lambda lastSquare(xs) { for (const x of xs) x * x }
print(sign(-1), lastSquare([1, 2, 3]));
