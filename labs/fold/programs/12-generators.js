function* sizes() { const kilo = 1 << 10; yield kilo; yield kilo * kilo; }
console.log(...sizes());
