// `URL`, `URLSearchParams`, and `url`'s conversions.
const url = new URL("../c d?x=1&y=%C3%A9+z#top", "https://user:pw@EXAMPLE.com:443/a/b/");
console.log(url, JSON.stringify({ url }), `${url}`);
url.searchParams.append("n", "a&b ~");
url.port = 8080;
url.hash = "";
console.log(url.href, url.origin, url.searchParams.get("y"), url.searchParams.size);
url.search = "?b=2&a=1&b=3";
url.searchParams.sort();
console.log(url.search, url.searchParams.getAll("b"), url.searchParams.has("b", "4"), Object.fromEntries(url.searchParams));
url.searchParams.set("b", 0);
url.searchParams.delete("a");
console.log(url.href, new URLSearchParams({ a: 1, b: [2, 3] }).toString(), [...new URLSearchParams([["k", "v"]]).keys()], new URLSearchParams());
console.log(new URL("http://bücher.example/").host, URL.canParse("a"), URL.canParse("a", "http://b"), new URL("mailto:a@b").pathname);
try { new URL("nowhere"); } catch (error) { console.log(error.name, error.code, error.input, error.message); }

const { fileURLToPath, pathToFileURL } = require("node:url");
console.log(fileURLToPath(pathToFileURL(__filename)) === __filename, pathToFileURL("a b#.txt").pathname.split("/").at(-1), require("url").URL === URL);
