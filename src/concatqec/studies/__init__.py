"""What a config can ask for beside curves and thresholds. Each study is one folder here.

`docs/reference/contributing.md` says what a folder holds, and how to add one.
"""
