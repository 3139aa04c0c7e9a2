"""`make install`, and C programs built against what it installs."""

import importlib.metadata
import re

import pytest

CC = "cc -std=c99 -Wall -Wextra -Wpedantic -Werror"
SHARED = "$(pkg-config --cflags --libs biroot) -Wl,-rpath,$(pkg-config --variable=libdir biroot)"
STATIC = "-Wl,-Bstatic $(pkg-config --cflags --libs biroot) -Wl,-Bdynamic -lpthread -ldl -lm"
ALL_STATIC = "-static $(pkg-config --static --cflags --libs biroot)"


@pytest.mark.parametrize("link", [SHARED, STATIC, ALL_STATIC], ids=["shared", "static", "all-static"])
@pytest.mark.parametrize("order", ["{} -lgmp", "-Wl,--no-as-needed -lgmp {}"], ids=["gmp-last", "gmp-first"])
def test_a_program_with_its_own_gmp_links_through_pkg_config(shell, link, order):
    libraries = order.format(link.removeprefix("-static ")) + " -static" * (link == ALL_STATIC)
    shell(f"{CC} -Wl,--fatal-warnings $CHECKOUT/bindings/tests/c/with_gmp.c {libraries}")
    assert shell("./a.out") == "2 1e+100\n"
    assert ("[libbiroot.so.0]" in shell("readelf -d a.out")) == (link == SHARED)


@pytest.mark.parametrize("listing", ["-D $INSTALLED/lib/libbiroot.so", "-g $INSTALLED/lib/libbiroot.a"])
def test_a_library_exports_the_functions_of_the_header_and_nothing_else(shell, listing):
    declared = set(re.findall(r"\b(biroot_\w+)\(", shell("cc -E -P $INSTALLED/include/biroot.h")))
    exported = set(re.findall(r"^\w+ \w (\S+)$", shell(f"nm --defined-only {listing}"), re.MULTILINE))
    assert "biroot_solve" in declared
    assert exported == declared


def test_the_shared_library_needs_no_gmp_and_no_executable_stack(shell):
    assert "gmp" not in shell("nm -D $INSTALLED/lib/libbiroot.so; readelf -d $INSTALLED/lib/libbiroot.so")
    assert re.search(r"GNU_STACK.* RW ", shell("readelf -lW $INSTALLED/lib/libbiroot.so"))


def test_the_static_library_links_beside_another_rust_library(shell):
    shell("""echo '#[no_mangle] extern "C" fn other() { println!("{}", 1) }' |
        rustc --edition 2021 --crate-type staticlib -o libother.a -""")
    for libraries in (f"libother.a {STATIC}", f"{STATIC} libother.a"):
        shell(f"{CC} -u other $CHECKOUT/bindings/tests/c/with_gmp.c {libraries} -lgmp")
        assert shell("./a.out") == "2 1e+100\n"


def test_the_command_and_the_package_agree_on_the_version(shell):
    assert shell("$INSTALLED/bin/biroot --version") == "biroot " + shell("pkg-config --modversion biroot")


def test_destdir_stages_everything_and_uninstall_removes_it(shell, tmp_path):
    where = 'PREFIX=/opt/biroot LIBDIR=/opt/biroot/lib64 DESTDIR="$PWD/the stage"'
    shell(f"make -C $CHECKOUT install {where}")
    staged = tmp_path / "the stage/opt/biroot"
    for name in ("bin/biroot", "include/biroot.hpp", "lib64/libbiroot.so", "share/biroot/biroot.mpl"):
        assert (staged / name).is_file()
    flags = shell(f"PKG_CONFIG_PATH='{staged}/lib64/pkgconfig' pkg-config --cflags --libs biroot")
    assert flags.split() == ["-I/opt/biroot/include", "-L/opt/biroot/lib64", "-lbiroot"]
    shell(f"make -C $CHECKOUT uninstall {where}")
    assert shell("find . ! -type d") == ""


def test_a_missing_tool_is_announced_and_installed(shell, tmp_path):
    # A PATH of stand-ins, in which the package manager only leaves a trace.
    tools = {"id": "echo 0", "env": 'shift; "$@"', "apt-get": 'echo "$@" >> trace; [ $1 = update ] || /bin/cp id m4'}
    for name, script in tools.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    need = "PATH=$PWD $CHECKOUT/scripts/need id m4 2>&1"
    assert "missing: m4. BIROOT_NO_INSTALL is set" in shell(f"! BIROOT_NO_INSTALL=1 {need}")
    assert not (tmp_path / "trace").exists()
    assert shell(f"BIROOT_NO_INSTALL=0 {need}") == "biroot: missing: m4. Installing with: apt-get install m4\n"
    assert re.search(r"^install .* m4$", (tmp_path / "trace").read_text(), re.MULTILINE)
    assert shell(need) == ""


@pytest.mark.parametrize(
    ("before", "request_", "found"),
    [
        ("", "0.0.1...0.1", True),
        ("", "0.1 COMPONENTS static OPTIONAL_COMPONENTS fortran", True),
        ("", "0.0.1...<0.1", False),
        ("", "0.0.1...0.0.9", False),
        ("", "99", False),
        ("", "COMPONENTS fortran", False),
        ("set(CMAKE_SIZEOF_VOID_P 4)", "", False),
    ],
)
def test_cmake_finds_the_package_only_where_it_serves(shell, tmp_path, before, request_, found):
    lines = ["cmake_minimum_required(VERSION 3.19)", "project(p NONE)", before, f"find_package(biroot {request_})"]
    (tmp_path / "CMakeLists.txt").write_text("\n".join([*lines, 'message(STATUS "found: ${biroot_FOUND}")']))
    assert ("found: 1" in shell("cmake -S . -B build -DCMAKE_PREFIX_PATH=$INSTALLED")) == found


def test_every_package_with_gmp_in_it_carries_its_licences(prefix):
    wheel = importlib.metadata.distribution("biroot")
    assert "LGPL-3.0-or-later" in wheel.metadata["License-Expression"]
    packed = {file.name: file.read_text() for file in wheel.files if "licenses" in file.parts}
    installed = {file.name: file.read_text() for file in (prefix / "share/biroot").iterdir()}
    for files in (packed, installed):
        assert "GNU LESSER GENERAL PUBLIC LICENSE" in files["LICENSE-LGPL"]
        assert "GNU GENERAL PUBLIC LICENSE" in files["LICENSE-GPL"]
        assert "GMP" in files["NOTICE"] and {"LICENSE-MIT", "LICENSE-APACHE"} < files.keys()
