# The paper's post-selection: repeat every encoded preparation until it reports enough confidence.
# 0 accepts all, and `quiet` only those with no detection event at any level. See docs/results/decoders.md#post-selected-ancillas.
name: ancilla
series: {levels: []}
direct: {levels: []}
ancilla:
  accept: [0, 1, 2, 4, quiet]
  levels: [2, 3]
  p: [1.9e-4, 2.2e-4, 2.5e-4, 2.9e-4]
  shots: 2e5
