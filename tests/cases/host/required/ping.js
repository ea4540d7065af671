exports.early = true;
exports.seenByPong = require("./pong").seen;
exports.late = true;
