# What the rules of the figures and of all studies share.
#
# A study hands over its own text, by the name of the function that writes it and the files that this reads.

SECTIONS = {run: {} for run in RUNS}  # of each run's summary.md: {"module:function": [files]}
CLOSING_LINES = {}  # that a finished run prints: {"module:function": file}
SUMMARY_PAGE = "summary.md"  # to which those lines point

DRAWING = {"mem_mb": memory(600), "runtime": minutes(30)}  # the resources of a job that only tabulates or draws


def figure_files(folder, stem, label, caption):
    """The outputs `png` and `pdf`."""
    return {"png": reported(f"{folder}/figures/{stem}.png", label, caption), "pdf": f"{folder}/figures/{stem}.pdf"}


def table_and_figure(folder, stem, label, caption):
    """The outputs `table`, `png` and `pdf`."""
    return {"table": reported(f"{folder}/{stem}.csv", label, caption), **figure_files(folder, stem, label, caption)}
