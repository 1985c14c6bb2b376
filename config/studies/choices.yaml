# What the schedule and the tie rule, which the paper leaves open, do to its results. See docs/results/paper.md#our-choices.
name: choices
compare:
  default:   {}
  tight:     {circuit: resources/circuits/tight.stim}
  relaxed:   {circuit: resources/circuits/relaxed.stim}
  serial:    {circuit: resources/circuits/serial.stim}
  AG2 first: {ties: [AG2, AG1, A]}
  A first:   {ties: [A, AG1, AG2]}
series: {levels: [1, 2], max_faults: 2, shots: 1e5}  # these terms are exact, and are sampled only as a check
direct: {levels: [3], p: 2e-4, shots: 3e5}
paired: {seconds: 10}
jobs: {share: true}
