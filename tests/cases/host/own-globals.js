// A program's own names neither clash with the host's nor reach into its modules.
var Buffer;
class URL { mine = true; }
function atob() { return "mine"; }
class Map {}
var Promise = "mine", Uint8Array = null;
const TypeError = 0;
console.log(Buffer, new URL(), atob(), structuredClone({ list: [new Set([1])] }), require("buffer").Buffer.from("a"));
console.log(new (require("url").URL)("a:b").href, require("util").isDeepStrictEqual([{}], [{}]));
require("fs/promises").readFile(1n).catch(error => console.log(error.name));
