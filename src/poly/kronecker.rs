//! Binary segmentation: a polynomial as one integer, its value at a power of two.

use rug::integer::Order;
use rug::{Complete, Integer};

use crate::job::{Job, Result};

/// The value at 2^(64 `slot`). Each coefficient must fit in `slot` limbs.
pub fn pack(job: &Job, coefficients: &[Integer], slot: usize) -> Result<Integer> {
    job.check_length(64.0 * slot as f64 * coefficients.len() as f64, "a packed polynomial")?;
    let part = |negative: bool| {
        let mut limbs = vec![0u64; coefficients.len() * slot];
        for (i, c) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero() && c.is_negative() == negative) {
            job.poll()?;
            limbs[i * slot..][..c.as_limbs().len()].copy_from_slice(c.as_limbs());
        }
        Ok(Integer::from_digits(&limbs, Order::Lsf))
    };
    Ok(part(false)? - part(true)?)
}

/// The polynomial with this value at 2^(64 `slot`) whose coefficients are at most half that power in size.
pub fn unpack(job: &Job, value: &Integer, slot: usize) -> Result<Vec<Integer>> {
    let base = Integer::from(1) << (64 * slot);
    let half = (&base >> 1u32).complete();
    let mut carry = false;
    let mut coefficients = Vec::with_capacity(value.as_limbs().len() / slot + 2);
    for chunk in value.as_limbs().chunks(slot).chain([&[][..]]) {
        job.poll()?;
        let mut c = Integer::from_digits(chunk, Order::Lsf) + u32::from(carry);
        carry = c > half;
        if carry {
            c -= &base;
        }
        c.shrink_to_fit();
        coefficients.push(if value.is_negative() { -c } else { c });
    }
    Ok(coefficients)
}

/// The limbs of a slot that holds a coefficient of this many bits with its sign.
pub fn slot_for(bits: u64) -> usize {
    (bits + 2).div_ceil(64) as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::ErrorKind;

    #[test]
    fn a_value_at_which_gmp_would_abort_is_refused() {
        let limbs = if cfg!(windows) { 1 << 26 } else { 1 << 31 };
        let coefficients = [Integer::from(1), Integer::from(1)];
        assert_eq!(pack(&Job::plain(), &coefficients, limbs).unwrap_err().kind(), ErrorKind::Limit);
    }
}
