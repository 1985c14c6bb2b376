# The yoked surface codes of Gidney, Newman, Brooks and Jones (arXiv 2312.04522), and towers over the same patches.
# It takes about seven core-minutes. docs/results/inner-codes.md has the results.
name: yoked
series: {levels: []}
direct: {levels: [1], p: [1e-3], shots: 2e6}
compare:
  # One patch of distance 5. With the confidence, its counts are also those of the inner code below.
  patch_plain:
    <<: &patch {scheme: stim, circuit: surface, rounds: 20, noise: si1000}
    decoder: pymatching
    direct: &one_patch {levels: [2], shots: 5e5}
  patch_correlated: {<<: *patch, direct: *one_patch}
  patch_confidence: {<<: *patch, direct: *one_patch, plot: {confidence: true}}

  # Level 1 of the hypercube tower is a yoke over six patches.
  hypercube_d5:
    <<: &over_d5 {scheme: capacity, decoder: joint, inner: {<<: *patch, level: 2, shots: 5e5}}
    code: resources/codes/hypercube.yaml
    direct: {levels: [1, 2], shots: {2: 5e5}}
  six_hidden_d5: {<<: *over_d5, code: resources/codes/hypercube.yaml, confidences: {analog: false}}
  ten_d5: {<<: *over_d5, code: resources/codes/iceberg10.yaml}
  hamming_d5: {<<: *over_d5, code: resources/codes/hamming15.yaml}

  square16_d3:
    <<: &over_d3 {scheme: capacity, decoder: joint, inner: {<<: *patch, rounds: 12, level: 1, shots: 1e6}}
    code: resources/codes/square16.yaml
  square64_d3: {<<: *over_d3, code: resources/codes/square64.yaml, direct: {shots: 1.2e4}}
  hypercube_d3:
    <<: *over_d3
    code: resources/codes/hypercube.yaml
    direct: {levels: [1, 2, 3], shots: {2: 5e5, 3: 1e5}}
  hamming_d3:
    <<: *over_d3
    code: resources/codes/hamming15.yaml
    direct: {levels: [1, 2], shots: {2: 3e4}}
