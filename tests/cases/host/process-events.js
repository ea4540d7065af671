// `process.on`, `process.env`, and writing bytes.
process.env.NANOJS_NUMBER = 1;
process.env.NANOJS_NOTHING = undefined;
console.log(process.env.NANOJS_NUMBER === "1", process.env.NANOJS_NOTHING, delete process.env.NANOJS_NUMBER, "NANOJS_NUMBER" in process.env, { ...process.env }.NANOJS_NOTHING);
process.env.TZ = "Asia/Tokyo";
console.log(new Date(0).getHours());
process.stdout.write(Uint8Array.of(0xe2, 0x82));
process.stdout.write("ac0a", "hex", () => console.log("written"));
console.log(typeof process.cwd(), typeof process.platform, process.versions.node.split(".")[0], process.stdout.isTTY, process.memoryUsage().heapUsed > 0);

process.on("uncaughtException", (error, origin) => console.log("uncaught", error.code ?? error.message, origin));
process.once("unhandledRejection", (reason, promise) => console.log("unhandled", reason, promise));
process.once("beforeExit", code => setTimeout(() => console.log("one more turn", code)));
process.on("exit", code => { console.log("exit", code); process.exitCode = 0; setTimeout(() => console.log("never")); });
process.exitCode = 3;
setTimeout(() => {
  Promise.reject(1);
  Promise.reject(2);
  setImmediate(() => { throw new Error("in an immediate"); });
});
throw new Error("at the top");
