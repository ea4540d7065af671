// `util/types`: what an object is by its internal slots, whatever its prototype says.
const { classOf } = require("../native");

const TYPED_ARRAYS = "Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64"
  .split(" ")
  .map(element => `${element}Array`);
const WRAPPERS = ["BigInt", "Boolean", "Number", "String", "Symbol"];
const PLAINLY_NAMED = [
  ...TYPED_ARRAYS,
  "ArrayBuffer",
  "DataView",
  "Date",
  "Map",
  "Promise",
  "Proxy",
  "RegExp",
  "Set",
  "WeakMap",
  "WeakSet",
];

/** @type {Record<string, string[]>} For each test, the classes that pass it. */
const CLASSES = {
  ...Object.fromEntries(PLAINLY_NAMED.map(name => [name, [name]])),
  ...Object.fromEntries(WRAPPERS.map(name => [`${name}Object`, [name]])),
  AnyArrayBuffer: ["ArrayBuffer"],
  ArgumentsObject: ["Arguments"],
  ArrayBufferView: [...TYPED_ARRAYS, "DataView"],
  AsyncFunction: ["AsyncFunction", "AsyncGeneratorFunction"],
  BoxedPrimitive: WRAPPERS,
  CryptoKey: [],
  External: [],
  GeneratorFunction: ["GeneratorFunction", "AsyncGeneratorFunction"],
  GeneratorObject: ["Generator", "AsyncGenerator"],
  KeyObject: [],
  MapIterator: ["Map Iterator"],
  ModuleNamespaceObject: ["Module"],
  NativeError: ["Error"],
  SetIterator: ["Set Iterator"],
  SharedArrayBuffer: [],
  TypedArray: TYPED_ARRAYS,
};

/** @type {Record<string, (value: unknown) => boolean>} */
module.exports = Object.fromEntries(
  Object.entries(CLASSES).map(([name, classes]) => [
    `is${name}`,
    (/** @type {unknown} */ value) => classes.includes(classOf(value) ?? ""),
  ]),
);
