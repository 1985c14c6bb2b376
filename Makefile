# make paper rebuilds every table and figure. ARGS go to Snakemake or pytest: make paper ARGS="--configfile my.yaml"
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --quiet --disable-pip-version-check

.PHONY: paper test lint docs site

paper: .venv/installed
	$(BIN)/snakemake --cores all $(ARGS)

test: .venv/installed-dev
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

docs: .venv/installed
	$(BIN)/python -m docs.generate $(ARGS)

site: .venv/installed-site
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build $(ARGS)
	@echo "Open build/site/index.html in a browser."

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint

.venv/installed: envs/requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("concatqec needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(PIP) install --requirement envs/requirements.txt --editable .
	touch $@

.venv/installed-dev: .venv/installed envs/requirements-dev.txt
	$(PIP) install --constraint envs/requirements.txt --requirement envs/requirements-dev.txt
	touch $@

.venv/installed-site: .venv/installed envs/requirements-site.txt
	$(PIP) install --constraint envs/requirements.txt --requirement envs/requirements-site.txt
	touch $@
