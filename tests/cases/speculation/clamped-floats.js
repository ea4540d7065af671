const { surprise } = require("./trials.js");

const pixels = new Uint8ClampedArray(1);
const values = [0.5, 1.5, 2.5, 0.49999999999999994, 254.5, 254.50000000000003, 255.5, -0.5, -0, 1e300, -Infinity, NaN, 7, 300, "3.5", null];
for (const usual of [0.25, 1]) {
  surprise((pixels, value) => ((pixels[0] = value), pixels[0]), [pixels, usual], ...values.map((it) => [pixels, it]));
}
