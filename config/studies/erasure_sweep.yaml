# How the threshold moves as more of the faults are heralded. See docs/guides/sweep.md.
name: erasure_sweep
sweep: {noise.erased: [0, 0.25, 0.5, 0.75, 0.9, 0.98, 1]}
series: {levels: []}
direct: {levels: [2, 3], p: auto, seconds: 1}
jobs: {share: true}
