"""What compiled kernels are built from. Nothing here knows any physics.

- `jit`: the decorators that compile a function with numba.
- `cache`: where compiled code is kept, and under what name.
- `internals`: every use of a private part of numba or llvmlite.
- `vectors`: many shots' bits or floats as one value.
- `small_arrays`: arrays on the stack, and sums and minima over them in vectors.
- `tracing` and `machine_code`: plain Python that runs once and leaves straight-line vector code.
- `hashing`: finding equal rows of an array.
- `callback`: calling Python from a kernel.
- `randomness`: random words, and the gaps between rare events.
"""
