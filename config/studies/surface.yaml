# The noisy circuit of docs/start/device.md: Stim's distance-3 surface code, with its own noise as the model.
name: surface
circuit: resources/circuits/surface.stim
series: {levels: []}                     # direct points are enough for a threshold
direct: {levels: [1, 2, 3], seconds: 2}
budget: {levels: [1, 2], p: 5e-4}        # at the error of the file's CX gates
