// As the code of an eval that sees: special this, variables, var known
// The calling function has a `known` already, but no `added`.
var known = 1;
var added = 2;
print(known + added);
