// Follows one of JetStream's workloads, and runs it as often as the suite does. Its own checks throw.
{
  const iterations = 120;
  const benchmark = new Benchmark();
  for (let iteration = 0; iteration < iterations; iteration++) benchmark.runIteration(iteration);
  benchmark.validate?.(iterations);
  console.log(`${iterations} runs`);
}
