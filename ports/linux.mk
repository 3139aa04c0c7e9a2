# The libraries on Linux, made with GNU's binutils.

SONAME := $(shell sed -n 's/^const SONAME.*"\(.*\)";/\1/p' build.rs)
SHARED := libbiroot.so.$(VERSION)
SHARED_DIR = $(LIBDIR)
# Each of these is a symbolic link to the one before it, and the first to the library.
LINKS := $(SONAME) libbiroot.so
STATIC := libbiroot.a
SYSTEM_LIBS := -lpthread -ldl -lm
BUILD_TOOLS := $(OBJCOPY)
TEST_TOOLS := gmp
BESIDE_PROGRAM := -Wl,-rpath,'$$ORIGIN'
REFRESH_LOADER = case '$(DESTDIR):$(LIBDIR)' in :/usr/*) ldconfig || echo 'biroot: run ldconfig as root' ;; esac

# What is handed to others is linked by Zig against this version of the C library, whatever this machine has.
OLDEST_GLIBC := 2.28
ZIG_LINKER := $(abspath $(TARGET))/zig/cc-$(ARCH)-$(OLDEST_GLIBC)
ifeq ($(TRIPLE),)
PORTABLE := LINKER=$(ZIG_LINKER) DIST=$(DIST)-portable
else
LINKER := $(ZIG_LINKER)
endif
PORTABLE_WHEEL := --compatibility manylinux_$(subst .,_,$(OLDEST_GLIBC)) -- -C linker=$(ZIG_LINKER)
PORTABLE_TOOLS := $(ZIG_LINKER)

$(ZIG_LINKER): ports/zig-linker
	@scripts/need python
	ports/zig-linker $(ARCH)-linux-gnu.$(OLDEST_GLIBC) $@

# Cargo's archive exposes GMP and Rust's runtime, which would clash with the host's own. Link what the header's
# functions reach into one object, and make every other symbol local. Section groups are dissolved because the
# final link would otherwise merge them with those of another Rust library. Stripping drops the undefined symbols
# that only discarded code referred to, some of which the C library lacks. Read-only sections stay apart: GMP for AArch64
# reaches a local table through the GOT, and linkers get that wrong unless the table starts its section.
$(DIST)/biroot.o: $(DIST)/biroot $(DIST)/exports
	@echo "sealing $@"
	@$(LD) -r -d --gc-sections --force-group-allocation --unique=.rodata -z noexecstack -o $@ $(BUILT)/libbiroot.a \
		$$(sed 's/^/--require-defined=/' $(DIST)/exports)
	@$(OBJCOPY) --wildcard --keep-global-symbol='biroot_*' --strip-unneeded -R .llvmbc -R .llvmcmd $@

$(DIST)/$(STATIC): $(DIST)/biroot.o
	$(AR) rcsD $@ $<

# Rust's runtime leaves a destructor with each calling thread, so the code must stay mapped after dlclose.
$(DIST)/$(SHARED): $(DIST)/biroot.o
	$(or $(LINKER),$(CC)) -shared -Wl,-soname,$(SONAME),-z,nodelete,-z,defs,-z,relro,-z,now $(LDFLAGS) -o $@ $< \
		$(SYSTEM_LIBS) $(if $(LINKER),-lunwind)
	@$(call link,$(DIST))
