const pattern = /(a|b)*bc/;
console.log(pattern.exec("abbc"));
