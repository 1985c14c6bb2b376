"""Uses every name that release 0.1.0 exported, with every argument."""

import copy
import dataclasses
import pickle

import numpy as np
import sinter
import stim

from concatqec import Counts, InputError, Model, export, load_model, predict, replay, sample, sinter_decoders

model = load_model()
quiet = load_model("config/studies/quiet_memory.yaml", decoder="knill")
print(isinstance(model, Model), model.count(2), quiet.count(level=3), model == load_model(config=None), model == quiet)
print(model.peak_rate, len(model.flag_map.cycle), quiet.decoding.name, quiet.assumed_noise == quiet.noise)
print(pickle.loads(pickle.dumps(quiet)) == copy.deepcopy(quiet) == Model(quiet.scheme, quiet.noise, quiet.decoding))
print(sample(dataclasses.replace(model, noise=quiet.noise), level=1, p=1e-3, shots=5000).errors)

counts = sample(model, level=2, shots=1e4, p=1e-3, seed=3, accept=1, threads=2)
counts += sample(quiet, level=2, shots=2000, faults=4) + Counts()
print(counts.shots, counts.errors, counts.discards, counts.seconds >= 0, sorted(counts.custom.items()))
print(Counts(10, 2, 1, 0.5) == Counts(shots=10, errors=2, discards=1))

print(replay(model, "b2/b24:Z b3/b16:Z", level=2), replay(model, faults=["b2/b24:Z", "t0/t0:XX!"], level=2))

circuit = export(model, level=2, p=2e-3)
print(isinstance(circuit, stim.Circuit), circuit.num_qubits, circuit.num_detectors, circuit.num_observables)
events = np.arange(5 * 300).reshape(5, 300) % 97 == 0
observables, confidence = prediction = predict(model, detection_events=events, level=2)
print(prediction.observables.tolist(), prediction.confidence.tolist(), predict(model, events[1], level=2).confidence)

plugins = sinter_decoders()
for name in ("flags", "hard", "knill", "soft", "pair", "joint"):
    decoder, sampler = plugins[f"concatqec-{name}"], plugins[f"concatqec-{name}-fast"]
    print(isinstance(decoder, sinter.Decoder), isinstance(sampler, sinter.Sampler))
compiled = plugins["concatqec-flags"].compile_decoder_for_dem(dem=circuit.detector_error_model())
packed = np.packbits(events, axis=1, bitorder="little")
print(compiled.decode_shots_bit_packed(bit_packed_detection_event_data=packed).tolist())

try:
    load_model(noise={"idle": {"rate": -1}})
except InputError as error:
    print(isinstance(error, ValueError), error.file, error.place, bool(error.cause), bool(error.remedy))
print(InputError("cause", "remedy", file="file", place="place"))
