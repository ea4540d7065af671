const names = ["plain", "plain/lib/start", "@scope/name", "mapped", "mapped/features/a", "project", "#data"];
const hidden = ["mapped/features/private", "mapped/src/required.js", "missing"];
for (const name of [...names, ...hidden]) {
  try {
    console.log(name, require(name));
  } catch (error) {
    console.log(name, error.code);
  }
}
