function down(n) { return n === 0 ? "done" : down(n - 1); }
console.log(down(5));
