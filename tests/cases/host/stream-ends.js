process.stdout.setEncoding("utf8");
process.stdout.cork();
process.stdout.write("corked\n");
process.stdout.uncork();
for (const mistake of [() => process.stdout.write(5), () => setTimeout("a", 1)]) {
  try {
    mistake();
  } catch (error) {
    console.log(error.code, error.message);
  }
}
process.on("exit", () => Promise.resolve("a job at exit").then(console.log));
process.openStdin().addListener("data", chunk => console.log(`${chunk}`.trim()));
process.stderr.end();
