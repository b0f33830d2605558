// Property tests are the same in every run. Set SEED, and RUNS as a multiplier, to explore further.
import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261220) });

export function check(runs, ...arbitrariesAndTest) {
  const predicate = arbitrariesAndTest.pop();
  const withinLimits = (...values) => {
    try {
      predicate(...values);
    } catch (error) {
      // Some random patterns are rightly refused for taking exponential time.
      fc.pre(error.code !== 'backtrack-limit');
      throw error;
    }
  };
  fc.assert(fc.property(...arbitrariesAndTest, withinLimits), { numRuns: runs * Number(process.env.RUNS ?? 1) });
}
