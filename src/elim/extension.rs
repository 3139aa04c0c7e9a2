//! The gcd of f(α, y) and g(α, y) for all roots α of a square-free P at once, in the manner of van Hoeij and Monagan.
//!
//! P need not be irreducible. Modulo each prime, Euclid's algorithm runs over F_p[x] / P and splits P where it meets a
//! zero divisor. The parts are joined again by the degree of their gcd, which no longer depends on the path taken.
//! Results are scaled by P', as in a rational univariate representation, since that keeps their fractions short.

use rug::Integer;

use super::gcd::{SquareFree, gcd};
use super::lifting::{Candidate, Image, SLACK_BITS, Values, lift};
use crate::arith::integer::{bits, denominator_of};
use crate::arith::modpoly::{ModPoly, Ring};
use crate::job::{Job, Result, cost};
use crate::poly::{Poly1, Poly2};

/// The result for some of the roots.
#[derive(Clone, Debug)]
pub struct Branch {
    /// The factor of P that has these roots.
    pub factor: SquareFree,
    /// At each of them, the gcd, with a nonzero leading coefficient. Zero if both polynomials vanish there.
    pub gcd: Poly2,
    /// At each of them, a nonzero multiple of f over the gcd.
    pub cofactor: Poly2,
}

/// A polynomial in y over F_p[x] / m.
type Tower = Vec<ModPoly>;

fn reduced(ring: Ring, a: &[ModPoly], modulus: &[f64]) -> Result<Tower> {
    let mut rows = a.iter().map(|row| ring.rem(row.clone(), modulus)).collect::<Result<Tower>>()?;
    rows.truncate(rows.iter().rposition(|row| !row.is_empty()).map_or(0, |top| top + 1));
    Ok(rows)
}

fn scaled(ring: Ring, a: &[ModPoly], factor: &[f64], modulus: &[f64]) -> Result<Tower> {
    a.iter().map(|row| ring.rem(ring.mul(row, factor)?, modulus)).collect()
}

/// The quotient and remainder by a monic polynomial.
fn div_rem(ring: Ring, mut a: Tower, divisor: &[ModPoly], modulus: &[f64]) -> Result<(Tower, Tower)> {
    let degree = divisor.len() - 1;
    let mut quotient = vec![Vec::new(); a.len().saturating_sub(degree)];
    for i in (0..quotient.len()).rev() {
        quotient[i] = ring.rem(a.pop().unwrap_or_default(), modulus)?;
        for (j, row) in divisor[..degree].iter().enumerate() {
            a[i + j] = ring.add(std::mem::take(&mut a[i + j]), -1.0, &ring.mul(&quotient[i], row)?);
        }
    }
    Ok((quotient, reduced(ring, &a, modulus)?))
}

/// A monic factor of the modulus, and the monic gcd over it.
struct Part {
    modulus: ModPoly,
    gcd: Tower,
}

/// Parts whose moduli multiply to the given one. The leading coefficient of f is a unit.
fn euclid(ring: Ring, modulus: ModPoly, f: &Tower, g: &Tower) -> Result<Vec<Part>> {
    let mut open = vec![(modulus, g.clone(), f.clone())];
    let mut parts = Vec::new();
    while let Some((modulus, dividend, divisor)) = open.pop() {
        let dividend = reduced(ring, &dividend, &modulus)?;
        let divisor = reduced(ring, &divisor, &modulus)?;
        let Some(leading) = divisor.last() else {
            parts.push(Part { modulus, gcd: dividend });
            continue;
        };
        match ring.inverse(leading, &modulus)? {
            Ok(inverse) => {
                let monic = scaled(ring, &divisor, &inverse, &modulus)?;
                let remainder = div_rem(ring, dividend, &monic, &modulus)?.1;
                open.push((modulus, monic, remainder));
            }
            Err(zero_divisor) => {
                let vanishing = ring.with_leading(&zero_divisor, 1.0);
                let others = ring.quotient(modulus, &vanishing)?;
                open.push((others, dividend.clone(), divisor.clone()));
                open.push((vanishing, dividend, divisor));
            }
        }
    }
    Ok(parts)
}

/// The degrees of a result.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Shape {
    /// The sum of the gcd's degrees over all roots of P, which an unlucky prime raises.
    total: usize,
    groups: Vec<Group>,
}

/// The roots over which the gcd has one degree. Its values are its factor of P, and then the gcd and the cofactors of f
/// and g, each times that factor's derivative.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Group {
    gcd_degree: usize,
    roots: usize,
}

/// P, f and g. The leading coefficient of f vanishes at no root of P.
struct Problem<'a> {
    p: &'a Poly1,
    f: &'a Poly2,
    g: &'a Poly2,
}

impl Problem<'_> {
    /// How many rows the gcd of this degree and the two cofactors have.
    fn row_counts(&self, gcd_degree: usize) -> [usize; 3] {
        [gcd_degree + 1, self.f.rows().len() - gcd_degree, self.g.rows().len().saturating_sub(gcd_degree)]
    }

    /// Joins parts whose gcds have one degree, and appends their values to an image.
    fn join(&self, ring: Ring, parts: &[Part], f: &Tower, g: &Tower, image: &mut Image<Shape>) -> Result<()> {
        let gcd_degree = parts[0].gcd.len() - 1;
        let mut factor = vec![1.0];
        let mut sums = self.row_counts(gcd_degree).map(|rows| vec![Vec::new(); rows]);
        for Part { modulus, gcd } in parts {
            let cofactor = |poly: &Tower| Ok(div_rem(ring, reduced(ring, poly, modulus)?, gcd, modulus)?.0);
            // P' h mod P is the sum of h(α) P / (x - α), so parts add like fractions.
            for (sum, poly) in sums.iter_mut().zip([gcd.clone(), cofactor(f)?, cofactor(g)?]) {
                let numerator = scaled(ring, &poly, &ring.derivative(modulus), modulus)?;
                for (j, row) in sum.iter_mut().enumerate() {
                    let added = ring.mul(numerator.get(j).map_or(&[], |own| own), &factor)?;
                    *row = ring.add(ring.mul(row, modulus)?, 1.0, &added);
                }
            }
            factor = ring.mul(&factor, modulus)?;
        }
        let roots = factor.len() - 1;
        image.shape.total += gcd_degree * roots;
        image.shape.groups.push(Group { gcd_degree, roots });
        image.residues.extend(ring.residues(&factor, roots + 1));
        image.residues.extend(sums.iter().flatten().flat_map(|row| ring.residues(row, roots)));
        Ok(())
    }

    /// From the images of P and of the rows of f and g. None if the prime does not keep P's degree and its roots
    /// distinct, and f's degree at each of them.
    fn image(&self, ring: Ring, mut inputs: Vec<ModPoly>) -> Result<Option<Image<Shape>>> {
        let g = inputs.split_off(1 + self.f.rows().len());
        let f = inputs.split_off(1);
        let modulus = inputs.remove(0);
        let is_unit = |poly: ModPoly| Ok(ring.gcd(modulus.clone(), poly)?.len() == 1);
        let keeps_degree = modulus.len() > self.p.degree();
        if !(keeps_degree && is_unit(ring.derivative(&modulus))? && is_unit(f[self.f.degree_y()].clone())?) {
            return Ok(None);
        }
        let mut parts = euclid(ring, ring.with_leading(&modulus, 1.0), &f, &g)?;
        parts.sort_by_key(|part| part.gcd.len());
        let mut image = Image { shape: Shape::default(), residues: Vec::new() };
        for alike in parts.chunk_by(|a, b| a.gcd.len() == b.gcd.len()) {
            self.join(ring, alike, &f, &g, &mut image)?;
        }
        Ok(Some(image))
    }

    /// The branch that a group's values give, if its gcd has the group's degree and divides f and g at each of its roots.
    fn proved_branch(&self, job: &Job, group: Group, values: Vec<Integer>) -> Result<Option<Branch>> {
        let mut values = values.into_iter();
        let mut next_poly = |length: usize| Poly1::new(values.by_ref().take(length).collect());
        let multiple_of_factor = next_poly(group.roots + 1);
        let [gcd, f_cofactor, g_cofactor] = self
            .row_counts(group.gcd_degree)
            .map(|rows| Poly2::new((0..rows).map(|_| next_poly(group.roots)).collect()));
        let derivative = multiple_of_factor.derivative();
        let factor = multiple_of_factor.primitive(job)?;
        // A factor of P is square-free, so its derivative vanishes at none of its roots.
        let is_factor = factor.degree() == group.roots && self.p.divide(job, &factor)?.is_some();
        if !is_factor || *gcd.row(group.gcd_degree) != derivative {
            return Ok(None);
        }
        let square = derivative.mul(job, &derivative)?;
        for (whole, cofactor) in [(self.f, &f_cofactor), (self.g, &g_cofactor)] {
            let difference = gcd.mul(job, cofactor)? - &whole.mul_x(job, &square)?;
            for row in difference.rows() {
                if row.divide(job, &factor)?.is_none() {
                    return Ok(None);
                }
            }
        }
        Ok(Some(Branch { factor: SquareFree(factor), gcd, cofactor: f_cofactor }))
    }

    /// The branches of a candidate, if their factors multiply to P and each has a common divisor.
    ///
    /// Those divisors are then the greatest. The prime of any image keeps the degree of f at each root α, so the true
    /// monic gcd at α has an image of the same degree, and that divides the gcd found modulo the prime. The true degrees
    /// thus add up to at most the shape's total. Those of the divisors add up to exactly that, and none can be above the
    /// true degree. So each equals it.
    fn proved(&self, job: &Job, candidate: Candidate<Shape>) -> Result<Option<Vec<Branch>>> {
        let mut unread = &candidate.values[..];
        let mut branches = Vec::new();
        let mut product = Poly1::constant(1);
        for &group in &candidate.shape.groups {
            let rows: usize = self.row_counts(group.gcd_degree).iter().sum();
            let residues = unread.split_off(..group.roots + 1 + group.roots * rows).expect("the shape fits the values");
            let Some(values) = numerators(job, residues, candidate.modulus, self.p.leading())? else { return Ok(None) };
            let Some(branch) = self.proved_branch(job, group, values)? else { return Ok(None) };
            product = product.mul(job, &branch.factor)?;
            branches.push(branch);
        }
        Ok((product == *self.p).then_some(branches))
    }

    fn solve(&self, job: &Job) -> Result<Vec<Branch>> {
        let nanos = cost::modular_gcd_in_extension(self.p.degree(), self.f.degree_y());
        let inputs: Vec<&Poly1> = [self.p].into_iter().chain(self.f.rows()).chain(self.g.rows()).collect();
        let image = |ring: Ring, images| self.image(ring, images);
        lift(job, nanos, Values::Fractions, &inputs, image, |candidate| self.proved(job, candidate))
    }
}

/// The numerators of short fractions with these residues over a common denominator.
fn numerators(job: &Job, values: &[Integer], modulus: &Integer, guess: &Integer) -> Result<Option<Vec<Integer>>> {
    let size = (bits(modulus) - SLACK_BITS) / 2;
    let times = |value: &Integer, factor: &Integer| Integer::from(value * factor).div_rem_round(modulus.clone()).1;
    let mut denominator = guess.clone();
    for value in values {
        job.poll()?;
        let scaled = times(value, &denominator);
        if bits(&scaled) + 2 * SLACK_BITS > bits(modulus) {
            let Some(more) = denominator_of(job, &scaled, modulus, size)? else { return Ok(None) };
            denominator *= more;
            if bits(&denominator) + 2 * SLACK_BITS > bits(modulus) {
                return Ok(None);
            }
        }
    }
    values.iter().map(|value| job.poll().map(|()| Some(times(value, &denominator)))).collect()
}

/// Branches whose factors multiply to P.
pub fn gcd_over_roots(job: &Job, p: &SquareFree, f: &Poly2, g: &Poly2) -> Result<Vec<Branch>> {
    let mut branches = Vec::new();
    // The roots at which all rows so far vanish.
    let mut rest = (**p).clone();
    // The roots are sorted by the true degree of f there. Where f vanishes altogether, g takes its place.
    for (first, second) in [(f, g), (g, &Poly2::default())] {
        for (degree, row) in first.nonzero_rows().rev() {
            let vanishing = gcd(job, &rest, row)?;
            let of_this_degree = rest.exact_quotient(job, &vanishing)?;
            if of_this_degree.degree() > 0 {
                branches.extend(Problem { p: &of_this_degree, f: &first.truncated(degree), g: second }.solve(job)?);
            }
            rest = vanishing;
        }
    }
    if rest.degree() > 0 {
        branches.push(Branch { factor: SquareFree(rest), gcd: Poly2::default(), cofactor: Poly2::constant(1) });
    }
    Ok(branches)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::elim::{irreducible_factors, resultant, square_free_factors};
    use crate::poly::random;

    /// A multiple of the polynomial modulo an irreducible m, by a nonzero integer.
    fn modulo(job: &Job, poly: &Poly2, m: &Poly1) -> Poly2 {
        let remainder = poly.transposed(job).unwrap().pseudo_divide(job, &Poly2::in_y(m)).unwrap().2;
        remainder.transposed(job).unwrap().normalized(job).unwrap()
    }

    /// Euclid's algorithm over the field of m.
    fn naive_gcd(job: &Job, f: &Poly2, g: &Poly2, m: &Poly1) -> Poly2 {
        let (f, g) = (modulo(job, f, m), modulo(job, g, m));
        if g.is_zero() { f } else { naive_gcd(job, &g, &f.pseudo_divide(job, &g).unwrap().2, m) }
    }

    #[test]
    fn gcds_over_roots_equal_the_naive_ones() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(34));
        let (mut higher, mut split) = (0, 0);
        for _ in 0..150 {
            let (f, g) = random::degenerate_pair(rng, 3);
            let all = resultant(job, &f, &g).unwrap().mul(job, &random::univariate(&[-2, 0, 1])).unwrap();
            if all.is_zero() {
                continue;
            }
            let factors = square_free_factors(job, &all).unwrap();
            let p = factors.iter().fold(Poly1::constant(1), |p, (factor, _)| p.mul(job, factor).unwrap());
            let branches = gcd_over_roots(job, &SquareFree(p), &f, &g).unwrap();
            split += usize::from(branches.len() > 2);
            for branch in branches {
                for m in irreducible_factors(job, &branch.factor).unwrap() {
                    let (expected, found) = (naive_gcd(job, &f, &g, &m), modulo(job, &branch.gcd, &m));
                    assert_eq!(found.rows().len(), expected.rows().len(), "{f:?} and {g:?}");
                    assert_eq!(found.rows().len(), branch.gcd.rows().len());
                    assert_eq!(naive_gcd(job, &found, &expected, &m).rows().len(), expected.rows().len());
                    higher += usize::from(found.degree_y() > 1);
                }
            }
        }
        assert!(higher > 20 && split > 10);
    }
}
