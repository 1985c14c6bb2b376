# The fault distance of every schedule, integer decoder and tie rule, in results/distance/distance.csv.
# See docs/results/distance.md. A run takes at most two minutes of one core for each level.
name: distance
series: {levels: []}
direct: {levels: []}
certify: {levels: [1, 2, 3, 4], seconds: 120}
compare:
  standard: {}
  mirror:   {circuit: resources/circuits/mirror.stim}
  tight:    {circuit: resources/circuits/tight.stim}
  relaxed:  {circuit: resources/circuits/relaxed.stim}
  serial:   {circuit: resources/circuits/serial.stim}
  hard:     {decoder: hard}
  knill:    {decoder: knill}
  pair:     {decoder: pair}
  smaller:  {correlated: smaller}
  sum:      {correlated: sum}
  AG1-A-AG2: {ties: [AG1, A, AG2]}
  AG2-AG1-A: {ties: [AG2, AG1, A]}
  AG2-A-AG1: {ties: [AG2, A, AG1]}
  A-AG1-AG2: {ties: [A, AG1, AG2]}
  A-AG2-AG1: {ties: [A, AG2, AG1]}
