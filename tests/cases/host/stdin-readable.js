// `readable`, and `read` with a size.
process.stdin.on("readable", () => {
  for (let chunk; (chunk = process.stdin.read(4)) !== null;) console.log(chunk);
}).on("end", () => console.log("end"));
