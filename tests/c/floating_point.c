/* Answers do not depend on the caller's rounding mode, flushing or traps, and those and its flags stay as they were. */
#include "test.h"

#include <fenv.h>

#ifdef __x86_64__
#include <xmmintrin.h>

/* The x87 unit's control word, above MXCSR. */
static uint64_t control(void) {
    uint16_t x87;
    __asm__ volatile("fnstcw %0" : "=m"(x87));
    return (uint64_t)x87 << 32 | _mm_getcsr();
}
static void set_control(uint64_t value) {
    const uint16_t x87 = (uint16_t)(value >> 32);
    __asm__ volatile("fldcw %0" : : "m"(x87));
    _mm_setcsr((unsigned)value);
}
/* Flushes subnormal results and subnormal inputs, and shortens the x87 unit's numbers to 24 bits. */
static uint64_t flushing(uint64_t value) { return (value | 0x8040) & ~(UINT64_C(0x300) << 32); }
static uint64_t trapping(uint64_t value) { return value & ~(UINT64_C(0x3d) << 32 | 0x1e80); }
#else
static uint64_t control(void) {
    uint64_t value;
    __asm__ volatile("mrs %0, fpcr" : "=r"(value));
    return value;
}
static void set_control(uint64_t value) { __asm__ volatile("msr fpcr, %0" : : "r"(value)); }
static uint64_t flushing(uint64_t value) { return value | 1u << 24; }
/* Some processors have no traps, and ignore these bits. */
static uint64_t trapping(uint64_t value) { return value | 0x1f00; }
#endif

/* A subnormal goes in and comes out with the same bits, and a signalling NaN is refused without a trap. */
static void pass_doubles(void) {
    const uint64_t subnormal = 12345, signalling = 0x7ff0000000000001u;
    biroot_context *context = biroot_context_new();
    biroot_real *number;
    double value, back;
    memcpy(&value, &subnormal, sizeof value);
    OK(biroot_real_from_double(context, value, &number));
    OK(biroot_real_to_double(context, number, &back));
    CHECK(memcmp(&back, &subnormal, sizeof back) == 0);
    biroot_real_free(number);
    memcpy(&value, &signalling, sizeof value);
    EXPECT(BIROOT_ERROR_INVALID_ARGUMENT, biroot_real_from_double(context, value, &number));
    EXPECT(BIROOT_ERROR_INVALID_ARGUMENT, biroot_context_set_time_limit(context, value));
    OK(biroot_context_set_time_limit(context, 0.1));
    OK(biroot_context_phase_seconds(context, BIROOT_PHASE_PROJECTION, &back));
    biroot_context_free(context);
}

int main(void) {
    const uint64_t expected = exercise(1);
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    for (int i = 0; i < 8; i++) {
        const int mode = modes[i % 4], flush = i >= 4, trap = i % 3 == 0;
        CHECK(fesetenv(FE_DFL_ENV) == 0 && fesetround(mode) == 0);
        if (trap) {
            CHECK(feclearexcept(FE_ALL_EXCEPT) == 0);
            set_control(trapping(control()));
        } else {
            CHECK(feraiseexcept(FE_DIVBYZERO) == 0);
        }
        if (flush) set_control(flushing(control()));
        const uint64_t before = control();

        CHECK(exercise(3) == expected);
        pass_doubles();

        CHECK(control() == before && fegetround() == mode);
        CHECK(fetestexcept(FE_ALL_EXCEPT) == (trap ? 0 : FE_DIVBYZERO));
    }
    return 0;
}
