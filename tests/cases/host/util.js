// The everyday parts of `util`, `os`, `perf_hooks` and `module`.
const util = require("util"), os = require("os");
const value = { b: [1, { c: { d: { e: 1 } } }], a: "text", n: null, u: undefined, f() {}, s: Symbol("s"), when: new Date(0), re: /x/, big: 12345n, get g() { return 1234.56789; }, "k-k": new Map([[1, new Set([true])]]) };
value.self = value;
const styles = [{}, { depth: null }, { depth: 0, sorted: true }, { colors: true }, { compact: false, depth: 1 }, { compact: true }, { compact: 1 }, { breakLength: Infinity, compact: true }, { getters: true, numericSeparator: true, maxStringLength: 2, maxArrayLength: 1 }];
for (const options of styles) console.log(util.inspect(value, options));
console.log(util.inspect(Array.from({ length: 30 }, (_, i) => i * i), { colors: true }), util.inspect([[1]], false, 0), util.inspect(new Proxy({}, {}), { showProxy: true }));
const custom = { [util.inspect.custom]: (depth, options, inspect) => `${options.stylize("mine", "special")} ${depth} ${inspect({ a: 1 }, options)}` };
console.log(custom, util.inspect([custom], { colors: true }));
console.dir(custom);
console.log(util.format("%s is %d%%", "it", 42, { a: 1 }), util.formatWithOptions({ colors: true }, "%O %s", 1, 2), util.stripVTControlCharacters("\x1b[1;31mred\x1b[0m"));
util.inspect.defaultOptions.depth = 0;
console.log({ a: { b: 1 } });
util.inspect.defaultOptions = { depth: 2 };

const things = [new Map(), /a/, new Date(), Promise.resolve(), new Error(), Object(1), async () => {}, function* () {}, (function* () {})(), new Uint8Array(), new Proxy({}, {}), new DataView(new ArrayBuffer(0))];
for (const thing of things) console.log(Object.keys(util.types).filter(name => util.types[name](thing)).sort().join());
console.log(util.isDeepStrictEqual([new Set([{}])], [new Set([{}])]), util.isDeepStrictEqual(1, "1"));
console.log(typeof os.EOL, typeof os.tmpdir(), typeof os.homedir(), os.platform() === process.platform, os.cpus().length > 0, os.totalmem() > 0, os.endianness());

const { performance: same } = require("perf_hooks");
same.mark("start", { startTime: 1 });
same.mark("end", { startTime: 3 });
console.log(same === performance, performance.measure("all", "start", "end").duration, performance.getEntriesByType("mark").map(entry => entry.name));
const { createRequire, isBuiltin } = require("module");
console.log(createRequire(__filename)("./support/settings.json"), isBuiltin("node:fs"), isBuiltin("x"));

(async () => {
  console.log(await util.promisify((a, done) => done(null, a + 1))(1), await util.promisify(done => done("bad"))().catch(String), await util.promisify(setTimeout)(1, "slept"));
  util.callbackify(async a => a * 2)(2, console.log);
})();
