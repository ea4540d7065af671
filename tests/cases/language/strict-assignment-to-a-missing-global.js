// Strict code looks for the name before it computes the value, and again after.
"use strict";
function attempt(assign) {
  try { console.log(assign()); } catch (error) { console.log(String(error)); }
}

attempt(() => made = (globalThis.made = 1, 2));
attempt(() => made);
attempt(() => made = 3);
attempt(() => made += 1);
attempt(() => made = (delete globalThis.made, 5));
attempt(() => [late = (globalThis.late = 1)] = []);
attempt(() => [late] = [6]);
attempt(() => missing = console.log("the value comes first"));
