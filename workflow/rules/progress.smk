# What a run does and shows as it starts and ends. The logger of profiles/default/ shows the progress in between.

from queue import SimpleQueue

from concatqec.planning import leftovers
from concatqec.planning.progress import USUAL_SECONDS, Outline, job_key
from concatqec.store.files import make_folder


def sampling_seconds(work):
    return USUAL_SECONDS + work.seconds


# For the rules whose jobs differ much in length: from the wildcards to a job's estimated seconds.
SECONDS = {
    "compile_kernels": lambda wildcards: 15,
    "sample_series": lambda wildcards: sampling_seconds(work_of(wildcards)),
    "sample_direct": lambda wildcards: sampling_seconds(work_of(wildcards)),
    "certificate": lambda wildcards: int(wildcards.seconds) / 2,
    "overhead_rate": lambda wildcards: overhead_settings.seconds_for(config_of(wildcards)) / 5,
    "rare_repeat": lambda wildcards: RARE.seconds(wildcards.request) / 10,
}
PLANNED_JOBS, LATER_JOBS = {}, SimpleQueue()


def announce(work):
    """Tell the display of a job that a checkpoint has led to."""
    if not Path(work.path).exists():
        name = "review_failures" if work.stage == "review" else f"sample_{work.stage}"
        seconds = USUAL_SECONDS if work.stage == "review" else sampling_seconds(work)
        LATER_JOBS.put((job_key(name, {"job": work.name}), seconds))


onstart:
    with refusing_bad_input():
        launch.claim(folders.RESULTS / CONFIG.name)
        if not SNAKEMAKE.only_touches:
            launch.tell(leftovers.set_aside(CONFIG, TARGETS, SNAKEMAKE), SNAKEMAKE)
        pending = {path.parent for path, is_up_to_date in SNAKEMAKE.planned_files().items() if not is_up_to_date}
        for folder in sorted({folders.STORE / "counts", *pending}):
            make_folder(folder)
    SNAKEMAKE.drop_default_rate_limit()
    for name, wildcards in SNAKEMAKE.pending_jobs():
        PLANNED_JOBS[job_key(name, wildcards)] = SECONDS[name](wildcards) if name in SECONDS else USUAL_SECONDS
    PLAN.on_new_job = announce
    outline = Outline(SNAKEMAKE.rule_files, PLANNED_JOBS, ("pilot", "review_failures"), LATER_JOBS)
    logger.info("Starting.", extra={"outline": outline})


onsuccess:
    # After a run for some of the files, the others may be stale, and so are not quoted.
    if any(name in ("all", "default") for name, _ in PLANNED_JOBS):
        from concatqec.planning.closing import closing_lines

        logger.info("\n".join(closing_lines(CONFIG, CLOSING_LINES, SUMMARY_PAGE)), extra={"for_user": True})
    else:
        logger.info("The files that were asked for are made.", extra={"for_user": True})


onerror:
    logger.info(f"The run stopped. Snakemake's own account of it is in {' and '.join(log)}", extra={"for_user": True})
