// `path`, in both its kinds.
const { posix, win32 } = require("path");
const samples = new Map([
  [posix, ["", ".", "/", "//a//b/", "a/../..", "./a.b/.c", "/a/b.tar.gz", "a.", "../x/./y/.."]],
  [win32, ["", "C:", "C:\\", "c:a\\..\\b", "C:/a//b.txt", "\\\\server\\share\\a\\..\\b.c", "\\a\\", "..\\a/b"]],
]);
for (const [path, all] of samples) {
  for (const each of all) console.log(JSON.stringify([each, path.normalize(each), path.dirname(each), path.basename(each), path.extname(each), path.isAbsolute(each), path.join(each, "..", "z/"), Object.values(path.parse(each))]));
}
console.log(posix.resolve("/a/b", "../c", "./d/"), posix.resolve("a", "/b", ""), posix.relative("/a/b/c", "/a/d"), posix.relative("/a", "/a") === "", posix.basename("a.js", ".js"), posix.join());
console.log(win32.resolve("C:\\a", "\\b", "c"), win32.resolve("D:\\x", "C:\\a", "d:y"), win32.relative("C:\\A\\b", "c:\\a\\c"), win32.relative("C:\\a", "D:\\b"), win32.join("/", "/a"));
console.log(posix.format({ dir: "/a", name: "b", ext: "c" }), posix.format({ root: "/", base: "x" }), posix.delimiter, win32.sep, require("path/posix") === posix);
console.log(require("path").resolve() === process.cwd(), require("path").dirname(__filename) === __dirname);
try { posix.join("a", 1); } catch (error) { console.log(error.code, error.message); }
