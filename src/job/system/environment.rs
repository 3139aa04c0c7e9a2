//! The floating-point environment: rounding, flushing, traps and flags.

#[cfg(target_arch = "aarch64")]
pub use aarch64::{STANDARD, replace};
#[cfg(all(target_arch = "x86_64", not(windows)))]
pub use sse::{STANDARD, replace};
#[cfg(all(target_arch = "x86_64", windows))]
pub use sse_and_x87::{STANDARD, replace};

#[cfg(target_arch = "x86_64")]
mod sse {
    /// MXCSR with all exceptions masked.
    pub const STANDARD: u32 = 0x1f80;

    pub fn replace(new: u32) -> u32 {
        let mut old = 0u32;
        // SAFETY: both pointers are valid, and `new` is the standard value or one read from the register.
        unsafe { std::arch::asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &mut old, in(reg) &new, options(nostack)) };
        old
    }
}

/// MinGW's logarithms and powers run on the x87 unit, which has an environment of its own. Elsewhere it is not used.
#[cfg(all(target_arch = "x86_64", windows))]
mod sse_and_x87 {
    use super::sse;

    pub struct Environment {
        sse: u32,
        /// As `fnstenv` stores it: control, status, tags, and where the last instruction was.
        x87: [u32; 7],
    }

    /// All exceptions masked, 64 bits of precision, no flags and an empty stack.
    pub const STANDARD: Environment = Environment { sse: sse::STANDARD, x87: [0x037f, 0, 0xffff, 0, 0, 0, 0] };

    pub fn replace(new: Environment) -> Environment {
        let mut x87 = [0u32; 7];
        // SAFETY: both places have the 28 bytes of an environment. The x87 stack is empty between functions.
        unsafe {
            std::arch::asm!("fnstenv [{}]", "fldenv [{}]", in(reg) &mut x87, in(reg) &new.x87, options(nostack));
        }
        Environment { sse: sse::replace(new.sse), x87 }
    }
}

#[cfg(target_arch = "aarch64")]
mod aarch64 {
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
