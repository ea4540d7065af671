module.exports = () => [new URL("http://a.b/c").pathname, new Map([[1, 2]]).size, new Set([1]).size, Buffer.from("a")[0], typeof atob, typeof btoa, typeof Proxy, typeof globalThis.WeakMap, typeof Symbol];
module.exports.atLoad = typeof Promise.resolve;
