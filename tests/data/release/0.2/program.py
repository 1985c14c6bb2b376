"""Uses every name that release 0.2.0 added, with every argument. `run` is left to the test of the store."""

from pathlib import Path

import numpy as np

from concatqec import (
    certify,
    check_matrices,
    decode,
    export,
    load_model,
    load_results,
    predict,
    replay,
    sinter_decoders,
)

HERE = Path(__file__).parent

print(certify(load_model(), level=2, seconds=5, seed=3))
print(sorted(sinter_decoders("resources/decoders/capped.py")))

for decoder in ("hard", "knill", "flags", "soft", "joint"):
    tower = load_model(scheme="capacity", code="resources/codes/hypercube.yaml", decoder=decoder)
    hx, hz, lx, lz = matrices = check_matrices(tower, level=2)
    errors, erased = (np.arange(4 * 36).reshape(4, 36) % step == 0 for step in (17, 29))
    syndromes = np.hstack([errors @ hz.T.astype(int), errors[::-1] @ hx.T.astype(int)]) % 2
    observables, confidence = flips = decode(tower, syndromes=syndromes, level=2, p=0.03, erased=erased)
    print(decoder, np.packbits(flips.observables).tolist(), round(float(flips.confidence.mean()), 2))
print(matrices.hx.shape, matrices.lz.shape, replay(tower, ["0:X", "t0/t0:X t0/t1:X t1/t0:X"], level=2))

knill = load_model(HERE / "exported.yaml")
circuit = export(knill, level=1, p=0.01)
events = np.eye(circuit.num_detectors, dtype=bool)
events[:, -1] = True
observables, confidence = prediction = predict(knill, events, level=1)
print(knill.count(1), prediction.confidence.tolist(), prediction.observables[confidence >= 0].sum(axis=0).tolist())

results = load_results(HERE / "results" / "old")
print(list(results.runs), results.names, results.counts[["model", "level", "shots", "errors"]].to_numpy().tolist())
print(len(results.runs["tower"].curves), results.plot("comparison", level=2).get_xscale())
