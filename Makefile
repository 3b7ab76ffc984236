# Each target does its own set-up, in .venv. Choose the interpreter with PYTHON=...
#   make read    open the book           (options: ARGS="--port 9000")
#   make test    lint, types, unit tests and browser tests   (pytest's options: ARGS="-k smith")
#   make bench   measure speed against the peers

# The system's build of python3's version, where it can make an environment. It is optimised,
# unlike one that pyenv compiles, and runs the same code a sixth sooner.
SYSTEM_PYTHON = $(shell \
	python=$$(python3 -c 'import sys; print("/usr/bin/python%d.%d" % sys.version_info[:2])' 2>/dev/null) \
	&& $$python -c 'import ensurepip' 2>/dev/null && echo $$python)
PYTHON ?= $(SYSTEM_PYTHON) python3 python3.13 python3.12 python3.11 python3.14 python
RUN := .venv/bin/python

# Succeeds if the browser that the tests would use really starts.
CHROMIUM_STARTS := $(RUN) -m tests.browser.chromium 2>/dev/null

.PHONY: read test lint compiled bench chromium

read: .venv/installed
	$(RUN) -m rftutor read $(ARGS)

# Each core has a worker already, and NumPy's own threads would only get in their way.
test: .venv/installed-dev
	@$(MAKE) --no-print-directory --jobs=3 chromium lint compiled
	OPENBLAS_NUM_THREADS=1 $(RUN) -m pytest --numprocesses=auto --dist=worksteal $(ARGS)

lint: .venv/installed-dev
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy

# The tests start Python hundreds of times.
compiled: .venv/installed-dev
	$(RUN) -m compileall -q rftutor

bench: .venv/installed-dev chromium
	$(RUN) -m benchmarks $(ARGS)

# The system's package needs root but brings its libraries; Playwright's own needs no rights.
chromium: .venv/installed-dev
	@$(CHROMIUM_STARTS) \
	|| { [ "$$(id -u)" = 0 ] && command -v apt-get >/dev/null && apt-get update \
		&& DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
			chromium-headless-shell fonts-liberation \
		&& $(CHROMIUM_STARTS); } \
	|| { $(RUN) -m playwright install chromium && $(CHROMIUM_STARTS); } \
	|| { echo "No Chromium would start. Install it, or give its path in RFTUTOR_CHROMIUM." >&2; \
		exit 1; }

.venv/installed: pyproject.toml | .venv/bin/pip
	$(RUN) -m pip install --disable-pip-version-check --editable .
	@touch $@

.venv/installed-dev: pyproject.toml | .venv/bin/pip
	$(RUN) -m pip install --disable-pip-version-check --editable ".[dev]"
	@touch $@ .venv/installed

# Pip arrives last, so an environment that was left half made is made again.
.venv/bin/pip:
	@for python in $(PYTHON); do \
		if $$python -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then \
			echo "$$python -m venv .venv"; exec $$python -m venv .venv; \
		fi; \
	done; \
	echo "rftutor needs Python 3.11 or later. Install it, or name it: make PYTHON=/path/to/python" >&2; \
	exit 1
