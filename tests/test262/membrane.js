// Each of two realms runs this. An object of the other realm is a proxy, whose traps ask that realm to do the
// same with its own `Reflect`. Messages are JSON: `post` sends one, and `wait` gives the next.
(post, wait) => {
  const lent = [];
  const proxies = new Map();
  const borrowedIds = new Map();
  const sharedSymbols = Object.getOwnPropertyNames(Symbol).filter((name) => typeof Symbol[name] === "symbol");

  function encode(value) {
    if (borrowedIds.has(value)) return ["yours", borrowedIds.get(value)];
    if (Object(value) === value) {
      if (!lent.includes(value)) lent.push(value);
      return ["mine", lent.indexOf(value), typeof value];
    }
    if (typeof value === "symbol") {
      const name = sharedSymbols.find((name) => Symbol[name] === value);
      if (!name) throw new RangeError("only well-known symbols can pass between realms");
      return ["symbol", name];
    }
    if (typeof value === "number") return ["number", Object.is(value, -0) ? "-0" : String(value)];
    if (typeof value === "bigint") return ["bigint", String(value)];
    return value === undefined ? ["undefined"] : ["json", value];
  }

  function decode([kind, content, type]) {
    if (kind === "yours") return lent[content];
    if (kind === "mine") return proxies.get(content) ?? borrow(content, type);
    if (kind === "symbol") return Symbol[content];
    if (kind === "number") return Number(content);
    return kind === "bigint" ? BigInt(content) : content;
  }

  function borrow(id, type) {
    const traps = {};
    for (const name of Object.getOwnPropertyNames(Reflect)) traps[name] = (_, ...rest) => ask(name, proxy, ...rest);
    // A proxy may report a fixed property only if its target has it too.
    traps.getOwnPropertyDescriptor = (target, key) => {
      const descriptor = ask("getOwnPropertyDescriptor", proxy, key);
      if (descriptor?.configurable === false) Reflect.defineProperty(target, key, descriptor);
      return descriptor;
    };
    const proxy = new Proxy(type === "function" ? function () {}.bind() : {}, traps);
    proxies.set(id, proxy);
    borrowedIds.set(proxy, id);
    return proxy;
  }

  function ask(operation, ...operands) {
    post(JSON.stringify({ operation, operands: operands.map(encode) }));
    return serve();
  }

  // Answers the other realm's questions until the answer to our own arrives.
  function serve() {
    for (;;) {
      const { operation, operands, result, thrown } = JSON.parse(wait());
      if (result) return decode(result);
      if (thrown) throw decode(thrown);
      try {
        const act = hostOperations[operation] ?? Reflect[operation];
        post(JSON.stringify({ result: encode(act(...operands.map(decode))) }));
      } catch (error) {
        post(JSON.stringify({ thrown: encode(error) }));
      }
    }
  }

  const detach = $262.detachArrayBuffer;
  const hostOperations = { host: () => $262, detach };
  $262.detachArrayBuffer = (buffer) => (borrowedIds.has(buffer) ? ask("detach", buffer) : detach(buffer));
  return { serve, otherHost: () => ask("host") };
};
