// `os`.
const { fact, platform, process, processorCount } = require("./native");
const { refuseRest } = require("./internal/errors");

const isWindows = platform === "win32";

module.exports = refuseRest(
  {
    EOL: isWindows ? "\r\n" : "\n",
    devNull: isWindows ? "\\\\.\\nul" : "/dev/null",
    arch: () => process.arch,
    availableParallelism: () => processorCount(),
    // Programs ask for it to count them. node too says "unknown" where it cannot tell.
    cpus: () =>
      Array.from({ length: processorCount() }, () => ({
        model: "unknown",
        speed: 0,
        times: { user: 0, nice: 0, sys: 0, idle: 0, irq: 0 },
      })),
    endianness: () => "LE",
    freemem: () => fact("freemem"),
    homedir: () => process.env[isWindows ? "USERPROFILE" : "HOME"] ?? fact("homedir"),
    hostname: () => fact("hostname"),
    machine: () => fact("machine"),
    platform: () => platform,
    release: () => fact("release"),
    tmpdir: () => (process.env[isWindows ? "TEMP" : "TMPDIR"] || fact("tmpdir")).replace(/(?<=[^:])[\\/]$/, ""),
    totalmem: () => fact("totalmem"),
    type: () => fact("type"),
    uptime: () => fact("uptime"),
  },
  "os",
  "getPriority loadavg networkInterfaces setPriority userInfo version",
  "constants",
);
