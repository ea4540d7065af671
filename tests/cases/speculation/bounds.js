const { surprise } = require("./trials.js");

const list = [10, 20, 30];
surprise((xs, i) => xs[i], [list, 1],
  [list, 3], [list, -1], [list, 1.5], [list, -0], [list, "length"], [list, 2 ** 32], ["abc", 1]);
surprise((i) => { const xs = [1, 2]; xs[i] = 9; return `${xs.length} ${xs[i]}`; }, [1],
  [2], [5], [-1], [0.5], [1e6]);
surprise((n) => { const xs = [1, 2, 3]; xs.length = n; return xs[2]; }, [3], [2], [0]);
surprise((n) => { const xs = [1, 2]; while (n-- > 0) xs.pop(); return xs[0]; }, [1], [2], [3]);
surprise((xs) => xs.length, [list], [new Array(2 ** 32 - 1)], ["four"]);
