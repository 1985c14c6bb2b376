"""What a run shows: the time left, the cause of a failure, and its results last."""

from queue import SimpleQueue

import pytest
from workflows import CONFIG, run

from concatqec.config.load import load_config
from concatqec.planning.closing import closing_lines, compared_with_committed
from concatqec.planning.progress import Outline, Progress, job_key


def test_the_time_left_learns_how_far_the_estimates_are_off():
    """Ten jobs that are thought to take 10 s each take 30 s, two at a time."""
    keys = [job_key("sample", {"job": str(number)}) for number in range(10)]
    progress = Progress(Outline({"sample": "sampling"}, dict.fromkeys(keys, 10.0), (), SimpleQueue()), now=0)
    for turn in range(3):
        for key in keys[2 * turn : 2 * turn + 2]:
            progress.start(key, 30 * turn)
        if turn == 0:
            assert progress.seconds_left(0) == pytest.approx(50)
        for key in keys[2 * turn : 2 * turn + 2] if turn < 2 else ():
            progress.finish(key, 30 * turn + 30)
    assert progress.seconds_left(70) == pytest.approx(80, rel=0.05)
    assert progress.line(70) == "46% done, about 79 s left: sampling"
    progress.expect(70)
    assert progress.seconds_left(70) > 90


def test_progress_follows_the_work_and_not_the_number_of_jobs():
    long, *short = [job_key("sample", {"job": str(number)}) for number in range(101)]
    progress = Progress(Outline({"sample": "sampling"}, {long: 300, **dict.fromkeys(short, 1)}, (), SimpleQueue()), 0)
    progress.start(long, 0)
    assert progress.line(100) == "25% done, about 5 min left: sampling"


def test_the_time_left_takes_in_the_jobs_that_a_checkpoint_adds():
    pilot, keys, later = job_key("pilot", {}), [job_key("sample", {"job": name}) for name in "abc"], SimpleQueue()
    progress = Progress(Outline({"pilot": "sampling", "sample": "sampling"}, {pilot: 2.0}, ["pilot"], later), now=0)
    progress.start(pilot, 0)
    assert progress.line(0) == "at most 0% done, at least 2 s left: sampling"
    progress.finish(pilot, 2)
    for key in keys:
        later.put((key, 100.0))
    progress.start(keys[0], 2)
    assert progress.line(2) == "0% done, about 5 min left: sampling"


def test_a_failure_shows_its_cause(tmp_path):
    (tmp_path / CONFIG).write_text("name: mine\nseries: {levels: []}\ndirect: {levels: 1, p: 1e-4, shots: 100}")
    (request,) = load_config([tmp_path / CONFIG]).direct
    (tmp_path / "results/_store/counts").mkdir(parents=True)
    (tmp_path / "results/_store/counts" / request.task.strong_id).touch()
    shown = run(tmp_path, "results/mine/counts.csv", status=1)
    assert "A job of the rule sample_direct failed" in shown and "where a folder is needed" in shown
    assert "PYTHONPATH" not in shown
    assert "The run stopped. Snakemake's own account of it is in" in "".join(shown.splitlines()[-4:])


def test_a_comparison_of_decoders_ends_with_which_is_better_and_what_to_do_about_no_crossing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for label in "ab":
        (tmp_path / "results/two" / label).mkdir(parents=True)
        (tmp_path / "results/two" / label / "thresholds.csv").write_text(
            "lower_level,upper_level,threshold,low,high,p_L,method,note\n1,2,,,,,,too few\n"
        )
    (tmp_path / "results/two/paired.csv").write_text("first,second,low,high\na,b,-2,-1\na,b,-3,-1\na,b,-1,1\na,b,1,2\n")
    config = load_config(overrides={"name": "two", "compare": {"a": {}, "b": {"decoder": "hard"}}})
    studies = {"studies.comparison.paired:closing_lines": "results/two/paired.csv"}
    text = "\n".join(closing_lines(config, studies, "comparison.md"))
    assert "a at 2 of 4 points, and b at 1" in text
    assert "b, levels 1 and 2: none: too few\n  A crossing shows only with enough shots" in text


def test_counts_are_identical_only_if_all_but_the_seconds_are(tmp_path):
    def verdict(*rows):
        header = "shots,errors,seconds,strong_id,custom_counts\n"
        (tmp_path / "committed").write_text(header + "10,1,0.5,a,x\n20,2,0.5,b,y\n")
        (tmp_path / "ours").write_text(header + "\n".join(rows))
        return compared_with_committed(tmp_path / "ours", tmp_path / "committed")

    assert "all 2 points are identical" in verdict("20,2,9,b,y", "10,1,9,a,x")
    assert "1 of 2 points DIFFER" in verdict("10,1,9,a,x", "20,2,9,b,z")
    assert "1 of 2 points DIFFER" in verdict("10,1,9,a,x")
