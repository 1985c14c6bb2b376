# The surface code as a baseline, under the noise of the config that compares it:
#   compare: {mine: {}, surface: config/surface.yaml}
name: surface_code
scheme: stim
circuit: surface
decoder: matching
rounds: 20
direct: {levels: [1, 2, 3, 4]}  # distances 3 to 9
series: {levels: []}
