PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
JAVA_SOURCES := java/pom.xml $(shell find java/src/main -name '*.java')

.PHONY: demo test test-java lint conformance bench gradle wheel setup clean

# BFO's files are downloaded unless this folder has them. With no network, the rest still runs.
BFO ?= ../shared/corpus/upper/bfo-2020/axioms
demo: $(INSTALLED)
	-$(BIN)/fowl validate examples/ward.omn --upper bfo --example Round \
	    $(if $(wildcard $(BFO)),--upper-dir $(BFO))
	$(BIN)/fowl translate examples/plant.omn --axioms examples/flow.clif
	$(BIN)/fowl prove examples/plant.omn examples/plant-questions.p --axioms examples/flow.clif
	@echo "The next example has a conflict, so exit status 1 is the right answer."
	$(BIN)/fowl validate examples/workshop.omn --upper examples/events.clif \
	    --bridge examples/workshop-bridge.clif; test $$? -eq 1

test: $(INSTALLED) test-java
	$(BIN)/pytest -q -n 2 --dist worksteal

# After the install, which builds in the same folder.
test-java: | $(INSTALLED)
	cd java && mvn -q -B test

# javac's -Xlint runs with every build of the jar.
lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# ONLY picks some parts, as in: make conformance ONLY="bridge differential"
conformance: $(INSTALLED)
	$(BIN)/python -m conformance $(ONLY)

bench: $(INSTALLED)
	$(BIN)/python -m benchmarks $(ONLY)

gradle:
	cd gradle && gradle --no-daemon jar

wheel: $(INSTALLED)
	$(BIN)/python -m build --wheel

setup: $(INSTALLED)

$(INSTALLED): pyproject.toml hatch_build.py $(JAVA_SOURCES)
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[test]'
	$(BIN)/python -m compileall -q python
	touch $@

clean:
	rm -rf .venv dist java/target gradle/build gradle/.gradle python/fowl/owl/java/fowl-server.jar
