// nanojs --function=run
// The text may mention any name that the call can see.
const run = (text) => {
  "use strict";
  let count = 1;
  eval(text);
  return count;
};
print(run("count++"));
