# The paper's decoder beside the baselines that it names. All meet the same faults.
name: decoders
compare:
  hard: {decoder: hard}
  knill: {decoder: knill}
  flags: {decoder: flags}
  soft: {decoder: soft}
  pair:
    decoder: pair
    direct:
      p: {4: [2e-4, 3e-4, 3.4e-4, 4e-4], default: &higher [1e-4, 2e-4, 3e-4, 3.4e-4, 4e-4]}
      shots: {3: 5e5, 4: 1e5}
      failures: {3: 5000, 4: 1500}
  soft_pair:
    decoder: soft_pair
    confidences: {p: 3.4e-4}
    direct:
      p: {4: [3e-4, 3.4e-4, 4e-4], default: *higher}
      shots: {3: 1e5, 4: 10240}
      failures: {3: 1500, 4: 200}
series: {levels: []}
direct:
  levels: [1, 2, 3, 4]
  p: {4: [2e-4, 2.4e-4], default: [5e-5, 1e-4, 1.6e-4, 2e-4, 2.4e-4, 4e-4]}
  shots: {3: 5e4, 4: 4096, default: 1e6}
  failures: {3: 500, 4: 100, default: 2000}
jobs: {share: true}

# Stim's shots, timed. The last four need concatqec[baselines].
race:
  decoders: [hard, knill, flags, soft, pair, joint, tesseract, bposd, bplsd, relaybp]
  p: [2e-4, 4e-4]
  levels: [2, 3]
  shots: 20_000
  peer_levels: {tesseract: [2], default: [2, 3]}  # Tesseract is too slow for level 3
  peer_shots: {2: 20_000, 3: 1_000}
