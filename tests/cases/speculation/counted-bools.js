const { surprise } = require("./trials.js");

const others = [[1, false], [1, 5], [1, "a"], [1, null], [1, undefined], [0.5, true], [2 ** 31 - 1, true], [-1, false], ["a", true], [1n, true]];
surprise((n, truth) => n + truth, [1, true], ...others);
surprise((n, truth) => n * truth, [1, true], ...others);
surprise((n, truth) => [truth - n, n | truth, truth << n, +truth, n === truth].join(), [1, true], ...others);
surprise((a, b) => (a > b) - (a < b), [1, 2], [2, 1], [NaN, 1], ["b", "a"]);
