// Rounding ties, other radixes, signed zeros, and where parsing stops.
const show = (...values) => console.log(values.map((v) => (Object.is(v, -0) ? "-0" : String(v))).join(" "));
const attempt = (action) => { try { return action(); } catch (error) { return error.name; } };

show((0.5).toFixed(0), (2.5).toFixed(0), (1.005).toFixed(2), (-1e-7).toFixed(2), (-0).toFixed(1), (1e21).toFixed(2));
show((0.1).toFixed(30), (2 ** -20).toFixed(19), (999.9999).toFixed(2), attempt(() => (1).toFixed(101)));
show((2.5).toPrecision(1), (1.25).toPrecision(2), (1.45).toPrecision(2), (99.96).toPrecision(3), (0).toPrecision(3));
show((0.000001234).toPrecision(2), (1e-7).toPrecision(2), (123456).toPrecision(2), (-1e21).toPrecision(22));
show((25).toExponential(0), (0).toExponential(), (123.456).toExponential(), (5e-324).toExponential(3));
show((255).toString(16), (-0.1).toString(2), (1 / 3).toString(3), (0.7).toString(36), (1e21).toString(16), (123.456).toString(7));
show((1234567.8915).toLocaleString(), (0.0005).toLocaleString(), (0.00004).toLocaleString(), (-999.9999).toLocaleString());
show((1234.5).toLocaleString("en-US", { style: "currency", currency: "USD" }), (0.256).toLocaleString("en-US", { style: "percent" }));
show((0).toLocaleString("en-US", { minimumFractionDigits: 2 }), (0.5).toLocaleString("en-US", { maximumFractionDigits: 0 }));

show(parseInt("  -0"), parseInt("0x1g"), parseInt("12", 37), parseInt("z", 36), parseInt(1e21), parseInt("9007199254740993"));
show(parseInt("1".repeat(25)), parseInt("1".repeat(400)), parseInt("0".repeat(2000) + "7"), parseInt(""), parseInt(15, 8));
show(parseFloat("1e"), parseFloat("-.5e+1x"), parseFloat("."), parseFloat("-Infinityx"), parseFloat("0x10"), parseFloat("\u2003 5.\u20ac"));

show(Math.round(0.49999999999999994), Math.round(-0.5), Math.round(2.5), Math.round(-2.5), Math.round(2 ** 52 + 1));
show(Math.max(-0, 0), Math.min(0, -0), Math.max(1, NaN, 2), Math.min(), Math.sign(-0), Math.hypot(3, 4), Math.hypot(NaN, Infinity));
show(Math.hypot(1e200, 1e200), Math.cbrt(27), Math.acosh(1e308), Math.clz32(0), Math.imul(2 ** 31, -1), Math.pow(1, Infinity));

show(BigInt.asIntN(8, 128n), BigInt.asIntN(8, -128n), BigInt.asIntN(0, -1n), BigInt.asUintN(64, -1n), BigInt.asIntN(2 ** 40, -5n));
show(BigInt(1e21), attempt(() => BigInt(1.5)), (-255n).toString(16), (12345678901234567890n).toLocaleString(), Number(2n ** 64n + 1n));
