//! The floating-point environment: rounding, flushing, traps and flags.

pub use registers::{STANDARD, replace};

#[cfg(target_arch = "x86_64")]
mod registers {
    /// MXCSR with all exceptions masked. The x87 unit is not used.
    pub const STANDARD: u32 = 0x1f80;

    pub fn replace(new: u32) -> u32 {
        let mut old = 0u32;
        // SAFETY: both pointers are valid, and `new` is the standard value or one read from the register.
        unsafe { std::arch::asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &mut old, in(reg) &new, options(nostack)) };
        old
    }
}

#[cfg(target_arch = "aarch64")]
mod registers {
    /// FPCR and FPSR.
    pub const STANDARD: (u64, u64) = (0, 0);

    pub fn replace(new: (u64, u64)) -> (u64, u64) {
        let (control, status): (u64, u64);
        // SAFETY: `new` is the standard value or one read from the registers.
        unsafe {
            std::arch::asm!("mrs {}, fpcr", "mrs {}, fpsr", "msr fpcr, {}", "msr fpsr, {}",
                out(reg) control, out(reg) status, in(reg) new.0, in(reg) new.1, options(nostack));
        }
        (control, status)
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
compile_error!("biroot can set the floating-point environment on x86-64 and AArch64 only");
