// JavaScriptCore's shell has `print` and no `console`.
var console = { log: print };
