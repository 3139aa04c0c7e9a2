# make            builds the libraries and the command into target/dist
# make example    builds, then runs a C program that solves a system
# make test       runs all the tests: test-rust and test-bindings
# make install    installs under $(DESTDIR)$(PREFIX); make uninstall takes it away
# make wheel      builds the Python wheel into target/wheels
# make dist       packs an archive for each platform into target/archives; make archive packs this one's alone
# make lint       checks format, lints and types
# make samples    runs the code samples of the documentation, or of PAGES
# make bench      runs the benchmarks
# make race       times the command beside other solvers, with the arguments in RACE
#
# make test-windows, make test-aarch64    build for those systems, and test under Wine or QEMU
# make lint-ports                         runs clippy for Windows, AArch64 Linux and macOS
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

# The system that is built for: this one, unless ports/cross names another.
TRIPLE := $(CARGO_BUILD_TARGET)
MACHINE := $(or $(TRIPLE),$(shell uname -m)-$(shell uname -s))
ARCH := $(subst arm64,aarch64,$(firstword $(subst -, ,$(MACHINE))))
ifneq ($(findstring windows,$(MACHINE))$(findstring _NT,$(MACHINE)),)
SYSTEM := windows
else ifneq ($(findstring arwin,$(MACHINE)),)
SYSTEM := macos
else
SYSTEM := linux
endif
# The other systems that this one can build for.
PORTS := $(if $(filter linux-x86_64,$(SYSTEM)-$(ARCH)),windows aarch64)

TARGET := $(or $(CARGO_TARGET_DIR),target)
BUILT := $(TARGET)/$(TRIPLE:%=%/)release
DIST := $(TARGET)/$(TRIPLE:%=%/)dist
VENV := $(TARGET)/venv
SOURCES := Cargo.toml Cargo.lock build.rs cbindgen.toml $(shell find src -name '*.rs')
PAGES ?= README.md $(wildcard docs/*.md)
# A command that prints the way from LIBDIR to a folder.
from_libdir = realpath -ms --relative-to='$(LIBDIR)' '$(1)'

.PHONY: all example test test-rust test-bindings install uninstall wheel lint samples bench race clean
.PHONY: test-windows test-aarch64 lint-ports archive dist
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
# Cargo uses every core by itself, and two package managers cannot run at once.
.NOTPARALLEL:

# The system's file names the SHARED library, and the STATIC or the IMPORT one, and has the rules for them. What it does
# not set is empty, whatever the environment holds.
$(foreach name,EXE SONAME LINKS STATIC IMPORT SYSTEM_LIBS LINKER BUILD_TOOLS TEST_TOOLS BESIDE_PROGRAM REFRESH_LOADER \
	PORTABLE PORTABLE_WHEEL PORTABLE_TOOLS,$(eval $(name) :=))
include ports/$(SYSTEM).mk
COMMAND := biroot$(EXE)
# Fails unless the GMP that was linked runs on every processor. Only on x86-64 can it go wrong without a trap.
CHECK_GMP := $(if $(filter x86_64,$(ARCH)),ports/check-gmp $(BUILT))

# Makes the shared library's LINKS in a folder.
link = last=$(SHARED); for name in $(LINKS); do ln -sf $$last '$(1)'/$$name || exit; last=$$name; done

all: $(addprefix $(DIST)/,$(COMMAND) $(STATIC) $(IMPORT) $(SHARED))

# The products are files with prerequisites, so that `sudo make install` after `make` does not need Cargo.
$(DIST)/$(COMMAND): $(SOURCES) $(LINKER)
	@scripts/need $(CARGO) m4 $(BUILD_TOOLS)
	$(CARGO) build --release --locked $(if $(LINKER),--lib)
	$(if $(LINKER),$(CARGO) rustc --release --locked --bin biroot -- -C linker=$(LINKER))
	$(CHECK_GMP)
	@mkdir -p $(DIST)
	install $(BUILT)/$(COMMAND) $@

# The header's functions, one to a line.
$(DIST)/exports: include/biroot.h
	@mkdir -p $(DIST)
	@$(CC) -E -P $< | grep -o 'biroot_[a-z0-9_]*(' | tr -d '(' > $@
	@test -s $@

example: all
	$(CC) -std=c99 -Wall -Wextra -Werror -Iinclude $(CFLAGS) -o $(DIST)/example$(EXE) c_examples/solve.c \
		-L$(DIST) -lbiroot -lm $(BESIDE_PROGRAM)
	$(DIST)/example$(EXE)

# Copies files into a folder with a mode.
put = umask 022 && mkdir -p '$(DESTDIR)$(1)' && install -m $(2) $(3) '$(DESTDIR)$(1)'

# Fills in a template. The CMake package finds the rest relative to itself, so that a prefix can be moved.
fill = umask 022 && mkdir -p '$(DESTDIR)$(LIBDIR)/$(2)' && \
	sed -e 's|@VERSION@|$(VERSION)|g' -e 's|@SONAME@|$(SONAME)|g' -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|g' \
	-e 's|@SHARED@|$(SHARED)|g' -e 's|@STATIC@|$(STATIC)|g' -e 's|@IMPORT@|$(IMPORT)|g' \
	-e 's|@PREFIX@|$(PREFIX)|g' -e 's|@LIBDIR@|$(LIBDIR)|g' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|g' \
	-e "s|@INCLUDEDIR_FROM_LIBDIR@|$$($(call from_libdir,$(INCLUDEDIR)))|g" \
	-e "s|@SHARED_DIR_FROM_LIBDIR@|$$($(call from_libdir,$(SHARED_DIR)))|g" \
	-e 's|=$(PREFIX)/|=$${prefix}/|' bindings/c/$(1).in > '$(DESTDIR)$(LIBDIR)/$(2)/$(1)'

install: all
	$(call put,$(BINDIR),755,$(DIST)/$(COMMAND))
	$(call put,$(SHARED_DIR),755,$(DIST)/$(SHARED))
	$(call put,$(LIBDIR),644,$(addprefix $(DIST)/,$(STATIC) $(IMPORT)))
	$(call put,$(INCLUDEDIR),644,include/biroot.h include/biroot.hpp)
	$(call put,$(DATADIR)/biroot,644,bindings/maple/*.mpl LICENSE-* NOTICE)
	@$(call link,$(DESTDIR)$(LIBDIR))
	@$(call fill,biroot.pc,pkgconfig)
	@$(call fill,biroot-config.cmake,cmake/biroot)
	@$(call fill,biroot-config-version.cmake,cmake/biroot)
	@$(REFRESH_LOADER)

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/$(COMMAND)' '$(DESTDIR)$(SHARED_DIR)/$(SHARED)'
	rm -f '$(DESTDIR)$(INCLUDEDIR)/biroot.h' '$(DESTDIR)$(INCLUDEDIR)/biroot.hpp'
	rm -f $(foreach file,$(LINKS) $(STATIC) $(IMPORT) pkgconfig/biroot.pc,'$(DESTDIR)$(LIBDIR)/$(file)')
	rm -rf '$(DESTDIR)$(LIBDIR)/cmake/biroot' '$(DESTDIR)$(DATADIR)/biroot'

archive:
	ports/archive $(TARGET)/archives biroot-$(VERSION)-$(SYSTEM)-$(ARCH) $(PORTABLE)

dist: archive
	for port in $(PORTS); do ports/cross $$port $(MAKE) archive || exit; done

$(VENV)/tools: bindings/requirements.txt
	@scripts/need python
	@echo "biroot: installing the Python tools of $< into $(VENV)"
	$(PYTHON) -m venv --clear $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check -r $<
	@touch $@

# Builds a wheel into a folder and installs it beside the tools, so that the tests see what a user gets.
define build_wheel
	@scripts/need $(CARGO) m4
	rm -rf $(1)
	$(VENV)/bin/maturin build --release --interpreter $(VENV)/bin/python --out $(1) $(2)
	$(CHECK_GMP)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check --force-reinstall --no-deps $(1)/*.whl
	@touch $(VENV)/wheel
endef
WHEEL_SOURCES := $(VENV)/tools $(SOURCES) pyproject.toml $(wildcard bindings/python/biroot/*.py*)

# The tests' wheel only has to run on this machine, so it needs no other linker.
$(VENV)/wheel: $(WHEEL_SOURCES)
	$(call build_wheel,$(VENV)/wheels)

$(TARGET)/wheels: $(WHEEL_SOURCES) $(PORTABLE_TOOLS)
	$(call build_wheel,$@.new,$(PORTABLE_WHEEL))
	@rm -rf $@ && mv $@.new $@

wheel: $(TARGET)/wheels

test: test-rust test-bindings

test-rust:
	@scripts/need $(CARGO) m4 c++ $(TEST_TOOLS)
	$(CARGO) test --locked

test-bindings: all $(VENV)/wheel
	@scripts/need c++ gmp cmake pkg-config npm
	$(VENV)/bin/pytest $(TESTS)

test-windows test-aarch64: test-%:
	ports/emulate $* ports/test $*

lint-ports:
	ports/lint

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

samples: all $(VENV)/wheel
	@scripts/need c++ gmp cmake pkg-config npm
	$(VENV)/bin/python .ci/samples.py $(PAGES)

bench:
	@scripts/need $(CARGO) m4
	$(CARGO) bench --locked

race: all
	$(PYTHON) race/run.py $(DIST)/biroot $(RACE)

clean:
	$(CARGO) clean
