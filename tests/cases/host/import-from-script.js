// A script imports CommonJS too, and gets the module that `require` gives.
import("./support/legacy.cjs").then(legacy => console.log(legacy, legacy.default === require("./support/legacy.cjs")));
