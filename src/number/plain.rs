//! Numbers whose integer polynomial is at hand: rationals, and the real roots of a square-free polynomial.

use std::any::{Any, TypeId};
use std::cmp::Ordering;
use std::sync::Arc;

use rug::Rational;

use super::order::{Enclosed, order_of_distinct, partition, place_in, sort_by};
use crate::arith::integer::bits;
use crate::arith::long_gcd::fraction;
use crate::arith::{Ball, Enclosure};
use crate::elim::{SquareFree, gcd, irreducible_factors, lacks_rational_root, square_free_factors};
use crate::isolate::{Bracket, Brackets, Sturm, isolate_by_sturm, isolate_integral, nonzero_sign};
use crate::job::{Isolator, Job, Lazy, Memo, Result};
use crate::poly::Poly1;

/// An exact value that adds no more bits than this to the coefficients measures faster than balls of rising precision.
const EXACT_SIGN_BITS: u64 = 4096;

/// All real roots of a polynomial of degree 2 or more that is not zero at zero, with what has been learnt about them.
#[derive(Debug)]
struct RootSet {
    poly: SquareFree,
    brackets: Brackets,
    gcds: Memo<Poly1, Arc<Poly1>>,
    sturms: Memo<Poly1, Arc<Sturm>>,
    /// The same roots, each with its irreducible factor. None if the polynomial is irreducible.
    minimal: Lazy<Option<Vec<Plain>>>,
    lacks_rational_root: Lazy<bool>,
    /// What higher layers keep with the polynomial, one value of each type.
    notes: Memo<TypeId, Arc<dyn Any + Send + Sync>>,
}

/// One real root of a polynomial of degree 2 or more that is not zero at zero.
#[derive(Clone, Debug)]
pub struct Root {
    set: Arc<RootSet>,
    index: usize,
}

/// Zero is always `Rational`.
#[derive(Clone, Debug)]
pub enum Plain {
    Rational(Arc<Rational>),
    Root(Root),
}

impl From<Rational> for Plain {
    fn from(value: Rational) -> Self {
        Plain::Rational(Arc::new(value))
    }
}

impl Enclosed for Root {
    fn enclosure(&self, job: &Job, bits: u64) -> Result<Enclosure> {
        self.set.brackets.ends(self.index, bits, |bracket, bits| bracket.refine(job, &*self.set.poly, bits))
    }
}

impl Enclosed for Plain {
    fn enclosure(&self, job: &Job, bits: u64) -> Result<Enclosure> {
        match self {
            Plain::Rational(value) => Enclosure::of(job, &Ball::rational(value, bits.max(64) + 4)),
            Plain::Root(root) => root.enclosure(job, bits),
        }
    }
}

impl Root {
    pub fn poly(&self) -> &SquareFree {
        &self.set.poly
    }

    /// Among the polynomial's real roots, in order.
    pub fn index(&self) -> usize {
        self.index
    }

    /// All real roots of the polynomial, this one among them.
    pub fn siblings(&self) -> Vec<Root> {
        (0..self.set.brackets.len()).map(|index| Root { set: self.set.clone(), index }).collect()
    }

    /// The one with this index, if there are that many.
    pub fn sibling(&self, index: usize) -> Option<Root> {
        (index < self.set.brackets.len()).then(|| Root { set: self.set.clone(), index })
    }

    /// Its siblings have the same.
    pub(super) fn address(&self) -> usize {
        Arc::as_ptr(&self.set).addr()
    }

    pub fn is_sibling_of(&self, other: &Root) -> bool {
        Arc::ptr_eq(&self.set, &other.set)
    }

    pub fn bracket(&self, job: &Job, bits: u64) -> Result<Bracket> {
        self.set.brackets.get(self.index, bits, |bracket, bits| bracket.refine(job, &*self.set.poly, bits))
    }

    /// Of the enclosure at hand.
    pub fn accuracy(&self) -> i64 {
        self.set.brackets.accuracy(self.index)
    }

    /// A value that is made once for the polynomial, and shared by its roots. It must not hold one of them.
    pub fn note<T: Any + Send + Sync>(&self, job: &Job, make: impl FnOnce() -> T) -> Result<Arc<T>> {
        let note = self.set.notes.get(job, &TypeId::of::<T>(), || Ok(Arc::new(make())))?;
        Ok(note.downcast().expect("a note is filed under its type"))
    }

    /// Whether it is also a root of `other`: their gcd has only simple roots, and so changes sign around it.
    pub fn is_root_of(&self, job: &Job, other: &Poly1) -> Result<bool> {
        let common = self.set.gcds.get(job, other, || gcd(job, self.poly(), other).map(Arc::new))?;
        if common.degree() == 0 || common.degree() == self.poly().degree() {
            return Ok(common.degree() > 0);
        }
        let Bracket { ends, loss, .. } = self.bracket(job, 0)?;
        if ends.is_point() {
            return Ok(common.sign_at(job, &ends.lo.to_rational(job)?)? == 0);
        }
        let bits = loss + 128;
        Ok(nonzero_sign(job, &*common, &ends.lo, bits)? != nonzero_sign(job, &*common, &ends.hi, bits)?)
    }

    /// The side on which a rational lies that is not this root.
    pub(super) fn side_of(&self, job: &Job, value: &Rational) -> Result<Ordering> {
        let bracket = self.bracket(job, 0)?;
        let exact_bits = self.poly().degree() as u64 * bits(value.numer()).max(bits(value.denom()));
        if exact_bits > EXACT_SIGN_BITS || !bracket.ends.contains(value) {
            return bracket.side_of(job, &**self.poly(), value);
        }
        let is_above = self.poly().sign_at(job, value)? == bracket.direction.sign();
        Ok(if is_above { Ordering::Greater } else { Ordering::Less })
    }

    /// Whether a small prime shows that the polynomial has no rational root.
    pub(super) fn is_evidently_irrational(&self, job: &Job) -> Result<bool> {
        self.set.lacks_rational_root.get(job, || lacks_rational_root(job, self.poly())).copied()
    }

    /// The sign of `other` here, from a sequence that serves all the roots.
    pub fn sign_by_sturm(&self, job: &Job, other: &Poly1) -> Result<i32> {
        let bracket = self.bracket(job, 0)?;
        if bracket.ends.is_point() {
            return other.sign_at(job, &bracket.ends.lo.to_rational(job)?);
        }
        let sturm = self.set.sturms.get(job, other, || Sturm::new(job, self.poly(), other).map(Arc::new))?;
        sturm.sign_in(job, &bracket)
    }

    /// The same number as a rational, or as a root of its minimal polynomial.
    pub fn minimal(&self, job: &Job) -> Result<Plain> {
        let by_factors = self.set.minimal.get(job, || {
            let factors = irreducible_factors(job, self.poly())?;
            if factors.len() == 1 {
                return Ok(None);
            }
            let roots: Vec<(Plain, ())> = roots_of_factors(job, factors.into_iter().map(|f| (f, ())).collect())?;
            for (root, ()) in &roots {
                if let Plain::Root(root) = root {
                    root.set.minimal.get(job, || Ok(None))?;
                }
            }
            Ok(Some(roots.into_iter().map(|(root, ())| root).collect()))
        })?;
        Ok(by_factors.as_ref().map_or_else(|| Plain::Root(self.clone()), |roots| roots[self.index].clone()))
    }

    /// A root of the number's own polynomial that lies in its bracket is the number.
    fn is(&self, job: &Job, value: &Rational) -> Result<bool> {
        let poly = self.poly();
        let possible = poly.leading().is_divisible(value.denom()) && poly.coefficient(0).is_divisible(value.numer());
        Ok(possible && self.enclosure(job, 0)?.contains(value) && poly.sign_at(job, value)? == 0)
    }
}

impl Plain {
    /// Of its polynomial, which need not be irreducible.
    pub fn degree(&self) -> usize {
        if let Plain::Root(root) = self { root.poly().degree() } else { 1 }
    }

    pub fn equals(&self, job: &Job, other: &Plain) -> Result<bool> {
        match (self, other) {
            (Plain::Rational(a), Plain::Rational(b)) => Ok(a == b),
            (Plain::Root(root), Plain::Rational(value)) | (Plain::Rational(value), Plain::Root(root)) => {
                root.is(job, value)
            }
            (Plain::Root(a), Plain::Root(b)) if a.is_sibling_of(b) || a.poly() == b.poly() => Ok(a.index == b.index),
            (Plain::Root(a), Plain::Root(b)) => {
                Ok(a.is_root_of(job, b.poly())? && place_in(job, a, &b.siblings())? == b.index)
            }
        }
    }
}

/// Puts zero into a sorted list of nonzero numbers.
pub fn insert_zero<N: Enclosed + From<Plain>>(job: &Job, list: &mut Vec<N>) -> Result<()> {
    let place = partition(0, list.len(), |i| Ok(list[i].enclosure(job, 0)?.lo.sign() < 0))?;
    list.insert(place, Plain::from(Rational::new()).into());
    Ok(())
}

/// The real roots in order.
pub fn simple_roots<N: Enclosed + From<Plain>>(job: &Job, poly: SquareFree) -> Result<Vec<N>> {
    let has_zero = poly.valuation() > 0;
    let poly = poly.without_zero();
    let mut roots = match poly.coefficients() {
        [_] => Vec::new(),
        [constant, slope] => vec![Plain::from(-fraction(job, constant, slope)?).into()],
        _ => {
            let brackets = Brackets::new(match job.options.isolator {
                Isolator::Sturm => isolate_by_sturm(job, &poly)?,
                Isolator::Auto => isolate_integral(job, &poly)?,
            });
            let (gcds, sturms, minimal, lacks_rational_root, notes) = Default::default();
            let set = Arc::new(RootSet { poly, brackets, gcds, sturms, minimal, lacks_rational_root, notes });
            (0..set.brackets.len()).map(|index| Plain::Root(Root { set: set.clone(), index }).into()).collect()
        }
    };
    if has_zero {
        insert_zero(job, &mut roots)?;
    }
    Ok(roots)
}

/// The real roots of coprime polynomials in order, each with the label of its polynomial.
pub fn roots_of_factors<N, T>(job: &Job, factors: Vec<(SquareFree, T)>) -> Result<Vec<(N, T)>>
where
    N: Enclosed + From<Plain>,
    T: Clone,
{
    let is_sorted = factors.len() <= 1;
    let mut all = Vec::new();
    for (factor, label) in factors {
        all.extend(simple_roots::<N>(job, factor)?.into_iter().map(|root| (root, label.clone())));
    }
    if is_sorted { Ok(all) } else { sort_by(all, |a, b| order_of_distinct(job, &a.0, &b.0)) }
}

/// The distinct real roots of a nonzero polynomial in order.
pub fn plain_roots(job: &Job, poly: &Poly1) -> Result<Vec<Plain>> {
    let roots = roots_of_factors(job, square_free_factors(job, poly)?)?;
    Ok(roots.into_iter().map(|(root, _)| root).collect())
}
