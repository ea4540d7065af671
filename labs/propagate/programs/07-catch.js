function outer(prefix) {
  return () => { try { throw "it"; } catch (error) { return () => prefix + error; } };
}
console.log(outer("caught ")()());
