# The [[16,2,4]] code of Gidney, Newman, Brooks and Jones (arXiv 2312.04522): a parity check on each row and column of a
# 4 × 4 square. The Z checks see the qubits in another square, so that they commute with the X checks.
stabilizers:
  - XXXXIIIIIIIIIIII
  - IIIIXXXXIIIIIIII
  - IIIIIIIIXXXXIIII
  - IIIIIIIIIIIIXXXX
  - XIIIXIIIXIIIXIII
  - IXIIIXIIIXIIIXII
  - IIXIIIXIIIXIIIXI
  - ZZIIZZIIIIIIIIII
  - IIZZIIZZIIIIIIII
  - IIIIIIIIZZIIZZII
  - IIIIIIIIIIZZIIZZ
  - ZIZIIIIIZIZIIIII
  - IZIZIIIIIZIZIIII
  - IIIIZIZIIIIIZIZI
