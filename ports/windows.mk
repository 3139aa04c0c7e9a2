# The libraries on Windows, made with MinGW. There is no static one: it would serve MinGW alone, and expose GMP.

EXE := .exe
SHARED := biroot.dll
SHARED_DIR = $(BINDIR)
IMPORT := biroot.lib
STRIP ?= strip

# Cargo's own exports the header's functions alone.
$(DIST)/$(SHARED): $(DIST)/biroot.exe
	$(STRIP) -o $@ $(BUILT)/$(SHARED)

# The linker that comes with Rust writes Microsoft's format of import library, which MinGW reads too.
$(DIST)/$(IMPORT): $(DIST)/exports
	{ echo 'LIBRARY $(SHARED)'; echo EXPORTS; cat $<; } > $(DIST)/biroot.def
	"$$(rustc --print target-libdir)/../bin/rust-lld" -flavor link -lib -machine:x64 -def:$(DIST)/biroot.def -out:$@
