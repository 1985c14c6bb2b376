# How the threshold moves as waits and two-qubit gates dephase more and more. See docs/guides/sweep.md.
name: bias_sweep
noise: {preset: biased}
sweep: {noise.eta: [0.25, 1, 3, 10, 100, 1000]}
series: {levels: []}
direct: {levels: [2, 3], p: {from: 1.2e-4, to: 2.4e-4, points: 6}, shots: 1e6, failures: 10_000}
jobs: {share: true}
