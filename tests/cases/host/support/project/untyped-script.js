module.exports = function script() {};
