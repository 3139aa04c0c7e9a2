//! Binary segmentation: a polynomial as one integer, its value at a power of two.

use rug::integer::Order;
use rug::{Complete, Integer};

use super::Poly1;
use crate::arith::integer::{is_brief, product};
use crate::job::{Job, Result};

/// The value at 2^(64 `slot`). Each coefficient must fit in `slot` limbs.
pub fn pack(job: &Job, poly: &Poly1, slot: usize) -> Result<Integer> {
    let part = |negative: bool| {
        let mut limbs = vec![0u64; poly.coefficients().len() * slot];
        for (i, c) in poly.terms().filter(|(_, c)| c.is_negative() == negative) {
            job.poll()?;
            limbs[i * slot..][..c.as_limbs().len()].copy_from_slice(c.as_limbs());
        }
        Ok(Integer::from_digits(&limbs, Order::Lsf))
    };
    Ok(part(false)? - part(true)?)
}

/// The polynomial with this value at 2^(64 `slot`) whose coefficients are at most half that power in size.
pub fn unpack(job: &Job, value: &Integer, slot: usize) -> Result<Poly1> {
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
    Ok(Poly1::new(coefficients))
}

fn limbs_for(bits: u64) -> usize {
    (bits + 2).div_ceil(64) as usize
}

pub fn multiply(job: &Job, a: &Poly1, b: &Poly1) -> Result<Poly1> {
    let slot = limbs_for(a.norm_bits() + b.height());
    job.reserve_packed((a.degree() + b.degree() + 1) as f64 * 64.0 * (slot + 1) as f64, "a product")?;
    unpack(job, &product(job, &pack(job, a, slot)?, &pack(job, b, slot)?)?, slot)
}

/// The quotient, or that there is none. The outer None means that packing did not settle it.
pub fn divide(job: &Job, a: &Poly1, divisor: &Poly1) -> Result<Option<Option<Poly1>>> {
    // The heights of two factors tend to add up to the product's; the spare limb makes a miss rare.
    let slot = limbs_for(a.norm_bits().max(divisor.norm_bits())) + 1;
    let size = (a.degree() as u64 + 1) * 64 * slot as u64;
    if !is_brief(size) {
        return Ok(None);
    }
    job.reserve_packed(size as f64, "a quotient")?;
    let (quotient, remainder) = pack(job, a, slot)?.div_rem(pack(job, divisor, slot)?);
    if !remainder.is_zero() {
        return Ok(Some(None));
    }
    // Two polynomials that agree at the base, with coefficients below half of it, are equal.
    let quotient = unpack(job, &quotient, slot)?;
    let proved = limbs_for(quotient.height() + divisor.norm_bits()) <= slot || multiply(job, &quotient, divisor)? == *a;
    Ok(proved.then_some(Some(quotient)))
}
