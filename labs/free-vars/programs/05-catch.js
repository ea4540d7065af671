function guard(fallback) {
  return work => { try { return work(); } catch (error) { return fallback + error; } };
}
console.log(guard("caught ")(() => { throw "it"; }));
