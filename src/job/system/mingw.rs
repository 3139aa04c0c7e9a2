//! An exact fused multiply-add in place of MinGW's.
//!
//! Outside the kernels that are compiled for AVX2, `f64::mul_add` calls the C function `fma`. MinGW's rounds more than
//! once, and exact products and error bounds rest on a single rounding. The linker takes this definition first. It is
//! made in assembly, because a Rust function with that name would be exported from the DLL.

std::arch::global_asm!(".globl fma", "fma:", "jmp {}", sym fused);

extern "C" fn fused(a: f64, b: f64, c: f64) -> f64 {
    libm::fma(a, b, c)
}
