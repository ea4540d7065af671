const { surprise } = require("./trials.js");

surprise((a, b) => a * b, [2, 3], [0, -1], [-1, 0], [0, 1]);
surprise((a, b) => a / b, [6, 3], [0, -1]);
surprise((a, b) => a % b, [7, 3], [-6, 3], [-0, 3]);
surprise((a, b) => a + b, [1, 2], [-0, -0]);
surprise((a) => -a, [1], [0], [-0]);
surprise((a) => Math.round(a), [1.5], [-0.25], [-0.5], [0.49999999999999994]);
surprise((a) => Math.ceil(a), [1.5], [-0.5]);
surprise((a) => Math.floor(a), [1.5], [-0]);
surprise((a, b) => Math.min(a, b), [1.5, 2.5], [0, -0], [NaN, 1]);
surprise((a, b) => Math.max(a, b), [1.5, 2.5], [-0, 0], [1, NaN]);
surprise((a, b) => a === b, [1, 1], [0, -0], [NaN, NaN]);
surprise((a) => (a ? "truthy" : "falsy"), [1.5], [-0], [NaN]);
