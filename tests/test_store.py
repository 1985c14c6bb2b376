"""Stored counts are those of a fresh run, whatever was asked before and however the work was cut."""

import errno
import itertools
import json
import os
import random
import shutil
from dataclasses import replace
from functools import cache

import pytest
import sinter
from models import STANDARD, model_of

from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.model import task as task_module
from concatqec.model.counts import Counts
from concatqec.model.record import digest, model_key
from concatqec.model.task import CHUNK, Task
from concatqec.noise.channel import Channel, Noise
from concatqec.planning import split
from concatqec.planning.plan import SamplingPlan
from concatqec.schemes.cycles.engines.choice import sampler_for
from concatqec.schemes.cycles.engines.cost import seconds_per_shot
from concatqec.store.collect import Collector, Span
from concatqec.store.models import read_stored_model, write_model
from concatqec.store.table import check_table, counts_csv, write_table

TASK = Task(model=model_of(), level=1, p=1e-4)  # about 2.3 failures a chunk
CHUNK_SECONDS = CHUNK * seconds_per_shot(TASK)


@cache
def one_chunk(start, stop):
    return sampler_for(TASK).count(start, stop)


def fresh(shots, failures=None):
    """The definition: chunk after chunk, until the shots or the failures are reached."""
    counts = Counts()
    while counts.shots < shots and (failures is None or counts.errors < failures):
        counts += one_chunk(counts.shots, min(counts.shots + CHUNK, shots))
    return counts


def collector(store, task=TASK, chunks=4):
    return Collector(store, task, (chunks + 0.5) * CHUNK_SECONDS)


@pytest.mark.parametrize("seed", range(12))
def test_any_history_gives_the_counts_of_a_fresh_run(tmp_path, seed):
    chance = random.Random(seed)
    asked = []
    for _ in range(6):
        shots = chance.choice([chance.randrange(1, 40 * CHUNK), CHUNK * chance.randrange(1, 40)])
        failures = chance.choice([None, chance.randrange(1, 80)])
        parts = split.cut(Span(TASK, 0, shots, failures), chance.uniform(1, 15) * CHUNK_SECONDS)
        for part in chance.sample(parts, chance.randint(0, len(parts))):  # in any order, and some never run
            collector(tmp_path, chunks=chance.randint(1, 7)).cover(part.start, part.stop, failures)
        assert collector(tmp_path, chunks=chance.randint(1, 7)).total(shots, failures) == fresh(shots, failures)
        asked.append((shots, failures))
    again = collector(tmp_path)
    assert [again.total(*request) for request in asked] == [fresh(*request) for request in asked]
    assert again.sampled == 0


def test_more_shots_replace_only_the_partial_chunk(tmp_path):
    collector(tmp_path).total(10 * CHUNK + 100)
    more = collector(tmp_path)
    assert more.total(25 * CHUNK + 7) == fresh(25 * CHUNK + 7)
    assert more.sampled == 15 * CHUNK + 7


def test_more_failures_go_on_from_the_stop(tmp_path):
    first = collector(tmp_path).total(10**9, 20)
    more = collector(tmp_path)
    assert more.total(10**9, 60).shots == first.shots + more.sampled > first.shots


def test_jobs_past_the_stop_sample_nothing(tmp_path):
    collector(tmp_path).cover(0, 20 * CHUNK, 10)
    late = collector(tmp_path)
    late.cover(20 * CHUNK, 40 * CHUNK, 10)
    assert late.sampled == 0


def test_shorter_jobs_reuse_longer_pieces(tmp_path):
    collector(tmp_path, chunks=10).total(40 * CHUNK)
    short = collector(tmp_path, chunks=1)
    for start in range(4, 40, 4):
        short.cover(start * CHUNK, (start + 4) * CHUNK)
    assert short.sampled == 0


@pytest.mark.parametrize(
    "change",
    [
        {"seed": 1},
        {"p": 2e-4},
        {"model": model_of(STANDARD + "I 0 1 2 3")},
        {"model": model_of(noise=Noise(kinds={"idle": Channel(rate=0.5)}))},
        {"model": model_of(correlated="sum")},
        "STREAM_VERSION",
        "DECODER_VERSION",
    ],
)
def test_counts_of_another_model_or_algorithm_are_never_reused(tmp_path, monkeypatch, change):
    collector(tmp_path).total(CHUNK)
    if isinstance(change, str):
        monkeypatch.setattr(task_module, change, 1000)
        change = {}
    other = collector(tmp_path, replace(TASK, **change))
    other.total(CHUNK)
    assert other.sampled == CHUNK
    assert len(list(tmp_path.glob("counts/*/0-512.json"))) == 2


def test_a_full_disk_loses_one_piece_and_leaves_nothing_half_written(tmp_path, monkeypatch):
    writes = itertools.count()

    def fsync(descriptor):
        if next(writes) >= 3:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as patch, pytest.raises(OSError, match=r"No space.*6144-8192\.json"):
        patch.setattr(os, "fsync", fsync)
        collector(tmp_path).total(20 * CHUNK)
    assert len(list(tmp_path.glob("counts/*/*"))) == 3
    resumed = collector(tmp_path)
    assert resumed.total(20 * CHUNK) == fresh(20 * CHUNK)
    assert resumed.sampled == 8 * CHUNK


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: content[:-20],
        lambda content: b"",
        lambda content: b"\xff" * len(content),
        lambda content: content.replace(b'"errors": ', b'"errors": 1'),
        lambda content: b"[]",
    ],
)
def test_a_damaged_piece_is_named_and_only_it_is_sampled_again(tmp_path, damage):
    collector(tmp_path).total(12 * CHUNK)
    (path,) = tmp_path.glob("counts/*/2048-4096.json")
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(InputError, match=r"2048-4096\.json: the file is damaged.*Delete it"):
        collector(tmp_path)
    path.unlink()
    mended = collector(tmp_path)
    assert (mended.total(12 * CHUNK), mended.sampled) == (fresh(12 * CHUNK), 4 * CHUNK)


def test_a_piece_of_another_task_is_refused(tmp_path):
    other = replace(TASK, seed=1)
    collector(tmp_path, other).total(CHUNK)
    shutil.copytree(tmp_path / "counts" / other.strong_id, tmp_path / "counts" / TASK.strong_id)
    with pytest.raises(InputError, match="moved or copied"):
        collector(tmp_path)


def test_a_later_format_is_refused(tmp_path):
    collector(tmp_path).total(CHUNK)
    (path,) = tmp_path.glob("counts/*/*")
    path.write_text(json.dumps({"format": 2, "checksum": digest({"format": 2})}))
    with pytest.raises(InputError, match=r"format 2.*Upgrade"):
        collector(tmp_path)


def test_an_edited_model_is_refused(tmp_path):
    path = tmp_path / f"{model_key(TASK.model)}.json"
    write_model(path, TASK.model)
    assert read_stored_model(path) == TASK.model
    path.write_text(path.read_text().replace("larger", "sum"))
    with pytest.raises(InputError, match="damaged"):
        read_stored_model(path)


def test_sinter_reads_the_table_and_a_cut_one_is_named(tmp_path):
    path, counts = tmp_path / "counts.csv", fresh(5000)
    write_table(path, counts_csv([(TASK, counts)]))
    check_table(path)
    (tmp_path / "accepted.csv").write_text(counts_csv([(TASK, counts)], accept=1))
    plain, accepted = sinter.read_stats_from_csv_files(path, tmp_path / "accepted.csv")
    assert (plain.shots, plain.errors, plain.custom_counts) == (5000, counts.errors, counts.custom)
    assert plain.json_metadata == {"level": 1, "p": 1e-4, "seed": 2026}
    assert accepted.json_metadata["accept"] == 1
    path.write_bytes(path.read_bytes()[:-5])
    with pytest.raises(InputError, match=r"counts\.csv: the file was cut short or edited"):
        check_table(path)


def test_short_tasks_share_local_jobs_except_for_the_papers_model(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sampling = {"series": {"levels": 1, "max_faults": 6, "shots": 1000}, "direct": {"levels": []}}
    for change, jobs in (({}, 6), ({"noise": {"idle": {"rate": 2}}}, 1)):
        plan = SamplingPlan({"run": load_config(overrides=sampling | change)}, "work", on_cluster=False)
        assert len(plan.gathering("run").after) == jobs
