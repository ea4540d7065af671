exports.count = (exports.count || 0) + 1;
exports.facts = [this === exports, require.main === module, module.loaded, module.parent === require.main];
exports.isNamed = __filename === module.filename && __filename.startsWith(__dirname);
var local = "not a global";
return;
