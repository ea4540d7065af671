// Follows one of Octane's programs, and runs it a fixed number of times. Its own checks throw.
(function () {
  BenchmarkSuite.suites.forEach(function (suite) {
    BenchmarkSuite.ResetRNG();
    suite.benchmarks.forEach(function (benchmark) {
      benchmark.Setup();
      for (var i = 0; i < benchmark.deterministicIterations; i++) benchmark.run();
      benchmark.TearDown();
      console.log(benchmark.name + ": " + benchmark.deterministicIterations + " runs");
    });
  });
})();
