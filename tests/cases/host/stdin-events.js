// A judge's usual start, with the input paused and resumed.
let text = "";
process.stdin.setEncoding("utf8");
process.stdin.on("data", chunk => (text += chunk)).pause();
process.stdin.on("end", () => console.log(text.split("\n"), process.stdin.isTTY));
setTimeout(() => { console.log("so far", text.length); process.stdin.resume(); }, 5);
