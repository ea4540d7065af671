const { surprise } = require("./trials.js");

const edges = [[-7], [-20], [0], [-0], [2 ** 31 - 1], [-(2 ** 31)], [2 ** 31], [0.5], ["30"]];
surprise((n) => n % 10, [25], ...edges);
surprise((n) => n / 10, [20], ...edges);
surprise((n) => (n / 7) | 0, [21], ...edges);
surprise((n) => n % 1, [3], ...edges);
surprise((n) => n % 1024, [3000], ...edges);
surprise((n) => n % 2147483647, [3], ...edges);
