//! All subresultants by the fraction-free remainder sequence, directly or by binary segmentation.

use super::bounds;
use crate::job::{Job, Result};
use crate::poly::{Poly1, Poly2};

/// S_0 to S_(q-1), where g has the degree q >= 1 in y and f no lower one. Every division is exact by the structure
/// theorem for subresultants; a defective one is followed by zeros and then by a multiple of itself.
pub fn by_remainders(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<Poly2>> {
    let mut all = vec![Poly2::default(); g.degree_y()];
    let mut principal = g.leading().pow(job, f.degree_y() - g.degree_y())?;
    let (mut a, mut b) = (g.clone(), f.pseudo_divide(job, &-g.clone())?.2);
    while !b.is_zero() {
        let (d, e) = (a.degree_y(), b.degree_y());
        let (up, down) = (b.leading().pow(job, d - e - 1)?, principal.pow(job, d - e - 1)?);
        all[d - 1] = b.clone();
        all[e] = b.map_rows(|row| row.mul(job, &up)?.exact_quotient(job, &down))?;
        if e == 0 {
            break;
        }
        let divisor = down.mul(job, &principal)?.mul(job, a.leading())?;
        b = a.pseudo_divide(job, &-b)?.2.map_rows(|row| row.exact_quotient(job, &divisor))?;
        a = all[e].clone();
        principal = a.leading().clone();
    }
    Ok(all)
}

/// The limbs that hold any coefficient of f, g and their subresultants, with its sign.
pub fn slot(f: &Poly2, g: &Poly2) -> usize {
    let size = (0..g.degree_y()).map(|j| bounds::bits(f, g, j)).fold(f.height().max(g.height()), u64::max);
    (size + 2).div_ceil(64) as usize
}

/// The same as `by_remainders`, over the integers: x is replaced by 2^(64 `slot`), and read back from the digits.
pub fn by_segmentation(job: &Job, f: &Poly2, g: &Poly2, slot: usize) -> Result<Vec<Poly2>> {
    let packed = |poly: &Poly2| poly.map_rows(|row| Ok(Poly1::constant(row.packed(job, slot)?)));
    let all = by_remainders(job, &packed(f)?, &packed(g)?)?;
    all.iter().map(|poly| poly.map_rows(|row| Poly1::unpacked(job, row.leading(), slot))).collect()
}
