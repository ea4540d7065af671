module.exports = `index, with ${require("../data").name}`;
