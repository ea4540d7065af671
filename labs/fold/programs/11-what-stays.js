function attempt(thing) {
  try { return ["1" + 2, "3" * 4, "10" < "9", thing * 0, 1 + 1, 1n + 1]; } catch (error) { return error.name; }
}
console.log(attempt({ valueOf() { console.log("asked"); return 1; } }), "1" + 2, "10" < "9");
