# Is the top-level confidence calibrated, and what does discarding on it buy? See docs/results/decoders.md#confidence.
name: confidence
plot: {confidence: true}
series: {levels: []}  # confidences are recorded by the direct points
direct: {p: 2e-4}
compare:
  flags:
    direct: {levels: [1, 2, 3, 4], shots: {1: 1e8, 2: 1e8, 3: 2e7, 4: 1e6}}
  joint:
    decoder: joint
    direct: {levels: [1, 2, 3], shots: {1: 1e7, 2: 5e6, 3: 3e5}}
