PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
PACKAGES := cli formats geometry reports solver verify

.PHONY: report test lint install-test

report: $(VENV)/.installed
	$(BIN)/botproof report --out build/report

test: $(VENV)/.installed
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile

# mypy needs to see the top-level folders as botproof.*, hence the link.
lint: $(VENV)/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	scratch=$$(mktemp -d) && trap 'rm -r "$$scratch"' EXIT && \
	ln -s "$(CURDIR)" "$$scratch/botproof" && cd "$$scratch" && \
	$(BIN)/mypy --config-file botproof/pyproject.toml --cache-dir "$(CURDIR)/.mypy_cache" \
		$(addprefix botproof/,$(PACKAGES))

# Builds from a copy, since setuptools would ship stale files that it finds in build/.
install-test:
	scratch=$$(mktemp -d) && trap 'rm -r "$$scratch"' EXIT && mkdir "$$scratch/source" && \
	cp -r pyproject.toml README.md LICENSE $(PACKAGES) "$$scratch/source" && cd "$$scratch" && \
	$(PYTHON) -m venv env && \
	env/bin/pip wheel --quiet --disable-pip-version-check --no-deps ./source && \
	env/bin/pip install --quiet --disable-pip-version-check --no-compile botproof-*.whl && \
	env/bin/botproof report --out report && env/bin/botproof check report > /dev/null

$(VENV)/.installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "botproof needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[test,lint]'
	touch $@
