# The libraries on macOS, made with Apple's tools as their manuals describe them. This file has not been run.

SHARED := libbiroot.dylib
SONAME := @rpath/$(SHARED)
SHARED_DIR = $(LIBDIR)
STATIC := libbiroot.a
SYSTEM_LIBS := -liconv
BESIDE_PROGRAM := -Wl,-rpath,@executable_path
# Apple's realpath has no options for this.
from_libdir = perl -MFile::Spec -e 'print File::Spec->abs2rel(@ARGV)' '$(1)' '$(LIBDIR)'

# Cargo's archive exposes GMP and Rust's runtime, which would clash with the host's own. Link the members that the
# header's functions reach into one object. With -r, the symbols that are not on the list become static.
$(DIST)/biroot.o: $(DIST)/biroot $(DIST)/exports
	@echo "sealing $@"
	@sed 's/^/_/' $(DIST)/exports > $(DIST)/symbols
	@$(CC) -r -nostdlib -Wl,-exported_symbols_list,$(DIST)/symbols -o $@ \
		$$(sed 's/^/-Wl,-u,/' $(DIST)/symbols) $(BUILT)/libbiroot.a

$(DIST)/$(STATIC): $(DIST)/biroot.o
	xcrun libtool -static -o $@ $<

# Cargo's own exports the header's functions alone, and build.rs gives it its install name.
$(DIST)/$(SHARED): $(DIST)/biroot
	cp $(BUILT)/$(SHARED) $@
