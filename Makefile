# make            builds the libraries and the command into target/dist
# make example    builds, then runs a C program that solves a system
# make test       runs all the tests: test-rust and test-bindings
# make install    installs under $(DESTDIR)$(PREFIX); make uninstall takes it away
# make wheel      builds the Python wheel into target/wheels
# make lint       checks format, lints and types
# make samples    runs the code samples of the documentation, or of PAGES
# make bench      runs the benchmarks
# make race       times the command beside other solvers, with the arguments in RACE
#
# Each target installs the tools that it lacks, and says so. See docs/install.md.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

CARGO ?= cargo
OBJCOPY ?= objcopy
PYTHON ?= python3
export PYTHON

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SONAME := $(shell sed -n 's/^const SONAME.*"\(.*\)";/\1/p' build.rs)
SHARED := libbiroot.so.$(VERSION)
SYSTEM_LIBS := -lpthread -ldl -lm

TARGET := $(or $(CARGO_TARGET_DIR),target)
DIST := $(TARGET)/dist
VENV := $(TARGET)/venv
SOURCES := Cargo.toml Cargo.lock build.rs cbindgen.toml $(shell find src -name '*.rs')
PAGES ?= README.md $(wildcard docs/*.md)

.PHONY: all example test test-rust test-bindings install uninstall wheel lint samples bench race clean
.DELETE_ON_ERROR:
# Cargo uses every core by itself, and two package managers cannot run at once.
.NOTPARALLEL:

all: $(DIST)/biroot $(DIST)/libbiroot.a $(DIST)/$(SHARED)

# The products are files with prerequisites, so that `sudo make install` after `make` does not need Cargo.
$(DIST)/biroot: $(SOURCES)
	@scripts/need $(CARGO) m4 $(OBJCOPY)
	$(CARGO) build --release --locked
	@mkdir -p $(DIST)
	install $(TARGET)/release/biroot $@

# Cargo's archive exposes GMP and Rust's runtime, which would clash with the host's own. Link what the header's
# functions reach into one object, and make every other symbol local. Section groups are dissolved because the
# final link would otherwise merge them with those of another Rust library. Stripping drops the undefined symbols
# that only discarded code referred to, some of which the C library lacks.
$(DIST)/biroot.o: $(DIST)/biroot include/biroot.h
	@echo "sealing $@"
	@$(LD) -r -d --gc-sections --force-group-allocation -z noexecstack -o $@ $(TARGET)/release/libbiroot.a \
		$$($(CC) -E -P include/biroot.h | grep -o 'biroot_[a-z0-9_]*(' | sed 's/\(.*\)./--require-defined=\1/')
	@$(OBJCOPY) --wildcard --keep-global-symbol='biroot_*' --strip-unneeded -R .llvmbc -R .llvmcmd $@

$(DIST)/libbiroot.a: $(DIST)/biroot.o
	$(AR) rcsD $@ $<

# Rust's runtime leaves a destructor with each calling thread, so the code must stay mapped after dlclose.
$(DIST)/$(SHARED): $(DIST)/biroot.o
	$(CC) -shared -Wl,-soname,$(SONAME),-z,nodelete,-z,defs,-z,relro,-z,now $(LDFLAGS) -o $@ $< $(SYSTEM_LIBS)
	@ln -sf $(SHARED) $(DIST)/$(SONAME)
	@ln -sf $(SONAME) $(DIST)/libbiroot.so

example: all
	$(CC) -std=c99 -Wall -Wextra -Werror -Iinclude $(CFLAGS) -o $(DIST)/example c_examples/solve.c \
		-L$(DIST) -lbiroot -lm -Wl,-rpath,'$$ORIGIN'
	$(DIST)/example

# Fills in a template. The CMake package finds the rest relative to itself, so that a prefix can be moved.
fill = sed -e 's|@VERSION@|$(VERSION)|g' -e 's|@SONAME@|$(SONAME)|g' -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|g' \
	-e 's|@PREFIX@|$(PREFIX)|g' -e 's|@LIBDIR@|$(LIBDIR)|g' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|g' \
	-e "s|@INCLUDEDIR_FROM_LIBDIR@|$$(realpath -ms --relative-to='$(LIBDIR)' '$(INCLUDEDIR)')|g" \
	-e 's|=$(PREFIX)/|=$${prefix}/|' bindings/c/$(1).in | install -D -m 644 /dev/stdin '$(DESTDIR)$(LIBDIR)/$(2)/$(1)'

install: all
	install -D -t '$(DESTDIR)$(BINDIR)' $(DIST)/biroot
	install -D -t '$(DESTDIR)$(LIBDIR)' $(DIST)/$(SHARED)
	install -D -t '$(DESTDIR)$(LIBDIR)' -m 644 $(DIST)/libbiroot.a
	install -D -t '$(DESTDIR)$(INCLUDEDIR)' -m 644 include/biroot.h include/biroot.hpp
	install -D -t '$(DESTDIR)$(DATADIR)/biroot' -m 644 bindings/maple/*.mpl LICENSE-* NOTICE
	ln -sf $(SHARED) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libbiroot.so'
	@$(call fill,biroot.pc,pkgconfig)
	@$(call fill,biroot-config.cmake,cmake/biroot)
	@$(call fill,biroot-config-version.cmake,cmake/biroot)
	@case '$(DESTDIR):$(LIBDIR)' in :/usr/*) ldconfig || echo 'biroot: run ldconfig as root' ;; esac

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/biroot' '$(DESTDIR)$(INCLUDEDIR)/biroot.h' '$(DESTDIR)$(INCLUDEDIR)/biroot.hpp'
	rm -f $(foreach file,$(SHARED) $(SONAME) libbiroot.so libbiroot.a pkgconfig/biroot.pc,'$(DESTDIR)$(LIBDIR)/$(file)')
	rm -rf '$(DESTDIR)$(LIBDIR)/cmake/biroot' '$(DESTDIR)$(DATADIR)/biroot'

$(VENV)/tools: bindings/requirements.txt
	@scripts/need python
	@echo "biroot: installing the Python tools of $< into $(VENV)"
	$(PYTHON) -m venv --clear $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check -r $<
	@touch $@

# Builds the wheel and installs it beside the tools, so that the tests see what a user gets.
$(VENV)/wheel: $(VENV)/tools $(SOURCES) pyproject.toml $(wildcard bindings/python/biroot/*.py*)
	@scripts/need $(CARGO) m4
	rm -rf $(TARGET)/wheels
	$(VENV)/bin/maturin build --release --interpreter $(VENV)/bin/python --out $(TARGET)/wheels
	$(VENV)/bin/pip install --quiet --disable-pip-version-check --force-reinstall --no-deps $(TARGET)/wheels/*.whl
	@touch $@

wheel: $(VENV)/wheel

test: test-rust test-bindings

test-rust:
	@scripts/need $(CARGO) m4 c++ gmp
	$(CARGO) test --locked

test-bindings: all wheel
	@scripts/need c++ gmp cmake pkg-config npm
	$(VENV)/bin/pytest $(TESTS)

lint: $(VENV)/tools
	@scripts/need $(CARGO) m4 c++
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/ruff check
	$(VENV)/bin/mypy
	$(if $(wildcard race/*.py),$(VENV)/bin/mypy race)
	$(CARGO) fmt --check
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	$(CARGO) clippy --locked --all-targets -- -D warnings
	$(CARGO) clippy --locked --no-default-features -- -D warnings
	$(CARGO) clippy --locked --manifest-path fuzz/Cargo.toml --target-dir $(TARGET) -- -D warnings

samples: all wheel
	@scripts/need c++ gmp cmake pkg-config npm
	$(VENV)/bin/python .ci/samples.py $(PAGES)

bench:
	@scripts/need $(CARGO) m4
	$(CARGO) bench --locked

race: all
	$(PYTHON) race/run.py $(DIST)/biroot $(RACE)

clean:
	$(CARGO) clean
