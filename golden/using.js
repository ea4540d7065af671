// nanojs --function=report
function report(name) {
  console.log("before");
  using file = open(name);
  console.log("reading", file.name);
}
const open = name => ({ name, [Symbol.dispose]() { console.log("closed", name); } });
report("notes");
