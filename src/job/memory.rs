//! The memory budget. GMP aborts when it cannot allocate, so each step estimates its need first and refuses.

use super::system::available_memory;
use super::{Error, Job, Result};

/// Needs below this are granted without asking the system, which takes longer than a small solve.
pub(super) const SMALL_BYTES: f64 = (4 << 20) as f64;
/// The share of the free memory that one step may plan for. The rest covers earlier results and fragmentation.
const SHARE: f64 = 0.5;
/// What results that pile up must leave free, unless they are far smaller or larger: one heap of glibc's allocator.
const HEADROOM_BYTES: f64 = (64 << 20) as f64;
/// GMP counts bits and limbs in a C `long`, which has 32 bits on Windows.
const COUNTS_ARE_NARROW: bool = size_of::<std::ffi::c_long>() == 4;
/// The longest integer that GMP is asked to make. It aborts at 2^31 limbs, and with narrow counts at 2^32 bits, where
/// the signed bit count in its FFT also overflows. No estimate may come near either.
const MAX_GMP_BITS: f64 = if COUNTS_ARE_NARROW { (1u64 << 31) as f64 } else { (1u64 << 35) as f64 / 3.0 };
/// The longest single integer. A product of two fits in GMP, and in the 32 bits of a bit count in `rug`.
const MAX_INTEGER_BITS: f64 = (MAX_GMP_BITS / 2.0).min((1u64 << 31) as f64);

impl Job<'_> {
    /// What the process can still take. Asking takes so long that it also polls, so that a loop of reservations can stop.
    fn free_bytes(&self) -> Result<f64> {
        self.free_leftovers()?;
        Ok(available_memory())
    }

    /// Fails with `limit` unless a step that holds about `bytes` at its peak fits the budget.
    pub fn reserve(&self, bytes: f64, what: &str) -> Result<()> {
        let set = self.options.memory_limit.map_or(f64::INFINITY, |limit| limit as f64);
        if bytes <= set.min(SMALL_BYTES) {
            return Ok(());
        }
        let budget = set.min(SHARE * self.free_bytes()?);
        if bytes <= budget {
            return Ok(());
        }
        Err(Error::limit(format!(
            "{what} would need about {}, past the memory budget of {}",
            size(bytes),
            size(budget)
        )))
    }

    /// The same for a loop that needs `each` more for every thread. It is refused only if one thread does not fit, and
    /// otherwise gets a job that starts no more than do.
    pub fn reserve_threads(&self, shared: f64, each: f64, mut threads: usize, what: &str) -> Result<Self> {
        self.reserve(shared + each, what)?;
        while threads > 1 && self.reserve(shared + each * threads as f64, what).is_err() {
            threads /= 2;
        }
        Ok(Job { room: threads, ..*self })
    }

    /// Fails with `limit` if results that have piled up to about `held` bytes are past the budget, or have left little
    /// of the machine's memory. The second test measures, so it holds even where the estimate is too low.
    pub fn keep(&self, held: f64, what: &str) -> Result<()> {
        let message = match self.options.memory_limit {
            Some(limit) if held > limit as f64 => {
                format!("{what} are past the memory budget of {}", size(limit as f64))
            }
            _ if self.free_bytes()? < HEADROOM_BYTES.clamp(held / 4.0, held * 4.0) => {
                format!("{what} would fill the memory")
            }
            _ => return Ok(()),
        };
        Err(Error::limit(message))
    }

    /// `reserve` for a step that works on single integers of this many bits.
    pub fn reserve_integer(&self, bits: f64, what: &str) -> Result<()> {
        if bits > MAX_INTEGER_BITS {
            let (needed, most) = (size(bits / 8.0), size(MAX_INTEGER_BITS / 8.0));
            return Err(Error::limit(format!("{what} would need an integer of {needed}, past the limit of {most}")));
        }
        self.reserve_packed(bits, what)
    }

    /// The same for integers into which polynomials are packed. Only their limbs are counted, so they may be longer.
    pub fn reserve_packed(&self, bits: f64, what: &str) -> Result<()> {
        self.check_length(bits, what)?;
        // A product holds its operands, itself, and about three times itself as scratch.
        self.reserve(6.0 * bits / 8.0, what)
    }

    /// Fails with `limit` if GMP cannot hold an integer of this many bits, however much memory there is.
    pub fn check_length(&self, bits: f64, what: &str) -> Result<()> {
        if bits > MAX_GMP_BITS {
            return Err(Error::limit(format!("{what} would need an integer of {}, past the limit", size(bits / 8.0))));
        }
        Ok(())
    }
}

fn size(bytes: f64) -> String {
    match bytes {
        b if b < 1e6 => format!("{:.0} kB", b / 1e3),
        b if b < 1e10 => format!("{:.0} MB", b / 1e6),
        b if b < 1e15 => format!("{:.0} GB", b / 1e9),
        b => format!("{b:.0e} bytes"),
    }
}
