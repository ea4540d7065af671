// Octane expects a bare shell. Its TypeScript compiler takes `require` to mean node, and asks for `fs`.
delete globalThis.require;
