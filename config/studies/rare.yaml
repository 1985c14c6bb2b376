# Levels 2 to 4 far below what sampling can reach, beside direct simulation where it can. See docs/results/distance.md.
name: rare
series: {levels: []}
direct:
  levels: [2, 3, 4]
  p: [1e-4, 1.2e-4, 1.6e-4, 2e-4]
  shots: {2: 2e6, 3: 2e6, 4: 5e5}
rare:
  levels: [2, 3, 4]
  p: [1e-6, 2e-6, 3e-6, 5e-6, 1e-5, 2e-5, 3e-5, 5e-5, 7e-5, 1e-4, 1.2e-4, 1.6e-4, 2e-4]
  repeats: 8
  population: 128
  moves: 50
plot: {p_min: 1e-6, p_max: 3e-4, rate_min: 1e-21}
