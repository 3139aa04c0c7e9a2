//! Taylor models of both polynomials on one cell. The two polynomials share vector lanes.

use std::ops::{Add, AddAssign, Mul, Sub};

use super::chart::{Cell, MAX_COORDINATE, MAX_DEPTH, OWNED};
use super::scaled::Scaled;

/// Covers all terms and powers that are left out as negligible, and all underflow.
pub const FLOOR: f64 = 1e-33;
/// Covers the rounding of the bounds themselves.
pub const SAFETY: f64 = 1.0 + 1e-9;

/// One number for each of two functions.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(16))]
pub struct Both(pub [f64; 2]);

macro_rules! lanewise {
    ($($name:ident $method:ident $operator:tt),*) => {$(
        impl $name for Both {
            type Output = Both;

            #[inline(always)]
            fn $method(self, other: Both) -> Both {
                Both([self.0[0] $operator other.0[0], self.0[1] $operator other.0[1]])
            }
        }

        impl $name<f64> for Both {
            type Output = Both;

            #[inline(always)]
            fn $method(self, other: f64) -> Both {
                self $operator Both([other; 2])
            }
        }
    )*};
}

lanewise!(Add add +, Sub sub -, Mul mul *);

impl AddAssign for Both {
    #[inline(always)]
    fn add_assign(&mut self, other: Both) {
        *self = *self + other;
    }
}

impl Both {
    #[inline(always)]
    pub fn abs(self) -> Both {
        Both(self.0.map(f64::abs))
    }

    #[inline(always)]
    pub fn swapped(self) -> Both {
        Both([self.0[1], self.0[0]])
    }

    #[inline(always)]
    pub fn min(self, other: Both) -> Both {
        Both([0, 1].map(|lane| if self.0[lane] < other.0[lane] { self.0[lane] } else { other.0[lane] }))
    }

    #[inline(always)]
    pub fn signs(self) -> Both {
        Both(self.0.map(|value| 1f64.copysign(value)))
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        self.0[0] + self.0[1]
    }

    #[inline(always)]
    pub fn greater(self) -> f64 {
        if self.0[0] > self.0[1] { self.0[0] } else { self.0[1] }
    }
}

/// Entry [k][l] is the coefficient of s^k t^l. Those with k + l >= N are not used.
pub type Terms<const N: usize> = [[Both; N]; N];

/// How far the functions, and their derivatives in s and in t, can be from a model on the whole cell.
#[derive(Clone, Copy, Debug, Default)]
pub struct Errors {
    pub value: Both,
    pub slopes: [Both; 2],
}

#[derive(Clone, Copy, Debug)]
pub struct Patch<const N: usize> {
    pub terms: Terms<N>,
    /// Of the model as it was made.
    pub errors: Errors,
    /// A bound on the sum of all roundings in the terms, of this model and of all that come from it. N times it bounds
    /// their effect on a derivative.
    pub rounding: Both,
}

/// Replaces s (for the axis 0) or t by `shift` + `scale` times itself.
#[inline(always)]
fn substituted<const N: usize>(terms: &Terms<N>, axis: usize, shift: f64, scale: f64) -> Terms<N> {
    let mut new = [[Both::default(); N]; N];
    let place = |along: usize, across: usize| if axis == 0 { (along, across) } else { (across, along) };
    for across in 0..N {
        let degree = N - 1 - across;
        let mut line = [Both::default(); N];
        for (along, term) in line[..=degree].iter_mut().enumerate() {
            let (k, l) = place(along, across);
            *term = terms[k][l];
        }
        for start in (0..degree).rev() {
            for along in start..degree {
                line[along] += line[along + 1] * shift;
            }
        }
        let mut power = 1.0;
        for (along, &term) in line[..=degree].iter().enumerate() {
            let (k, l) = place(along, across);
            new[k][l] = term * power;
            power *= scale;
        }
    }
    new
}

impl<const N: usize> Patch<N> {
    /// A term meets at most 2N roundings in each halving, and the sum of the terms' sizes never grows. The tests on a
    /// cell have at most N^2 + 4N + 8 more.
    const ROUNDING: f64 = (4 * N * MAX_DEPTH as usize + N * N + 4 * N + 8) as f64 * f64::EPSILON / 2.0 * SAFETY;

    pub fn new(terms: Terms<N>, errors: Errors) -> Self {
        let mut norm = Both::default();
        for (k, row) in terms.iter().enumerate() {
            norm += row[..N - k].iter().fold(Both::default(), |sum, term| sum + term.abs());
        }
        Patch { terms, errors, rounding: norm * Self::ROUNDING + FLOOR }
    }

    /// The polynomials themselves on a first cell, if their degrees are below N.
    #[inline(always)]
    pub fn whole(system: &Scaled, cell: &Cell) -> Self {
        let [u, v] = cell.chart.axes();
        let mut terms = [[Both::default(); N]; N];
        let mut norm = Both::default();
        for (lane, form) in system.forms.iter().enumerate() {
            for term in &form.terms {
                terms[term.exponents[u] as usize][term.exponents[v] as usize].0[lane] = term.coefficient.high;
                norm.0[lane] += term.coefficient.high.abs();
            }
        }
        let terms = substituted(&terms, 0, cell.centre[0], cell.radius[0]);
        let terms = substituted(&terms, 1, cell.centre[1], cell.radius[1]);
        // Sizes have grown by less than 2, and these substitutions take fewer roundings than all halvings together.
        // The norm is at least 1, so this is far above `FLOOR` too.
        const { assert!(N <= 8 && MAX_COORDINATE < 1.1) };
        Patch { terms, errors: Errors::default(), rounding: norm * (2.0 * 1.1 * Self::ROUNDING) }
    }

    /// Entry [k][j] is the coefficient of s^j in ((s + `OWNED`) / 2)^k. Each is exact, being a binomial times a power of 31
    /// below 2^53, over a power of two.
    const HALVING: [[f64; N]; N] = {
        assert!(N <= 8 && OWNED == 31.0 / 32.0);
        let mut powers = [[0.0; N]; N];
        powers[0][0] = 1.0;
        let mut k = 1;
        while k < N {
            let mut j = 0;
            while j <= k {
                let raised = if j > 0 { powers[k - 1][j - 1] } else { 0.0 };
                powers[k][j] = (raised + OWNED * powers[k - 1][j]) / 2.0;
                j += 1;
            }
            k += 1;
        }
        powers
    };

    /// Becomes the model on the upper `Cell::half`, and makes `lower` the one on the lower. Their terms are the sum and the
    /// difference of the even and the odd powers of the shift.
    #[inline(always)]
    pub fn halve(&mut self, axis: usize, lower: &mut Self) {
        self.errors.slopes[axis] = self.errors.slopes[axis] * 0.5;
        lower.errors = self.errors;
        lower.rounding = self.rounding;
        for across in 0..N {
            let place = |along: usize| if axis == 0 { (along, across) } else { (across, along) };
            for along in 0..N - across {
                let (k, l) = place(along);
                // The compiler can leave out the addition of -0, but not that of 0.
                let mut by_parity = [self.terms[k][l] * Self::HALVING[along][along], Both([-0.0; 2])];
                for higher in along + 1..N - across {
                    let (k, l) = place(higher);
                    by_parity[(higher - along) % 2] += self.terms[k][l] * Self::HALVING[higher][along];
                }
                let [even, odd] = by_parity;
                self.terms[k][l] = even + odd;
                lower.terms[k][l] = even - odd;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;
    use rug::ops::Pow;

    use super::super::exact::{exact, is_within};
    use super::*;

    #[test]
    fn the_first_allowance_covers_the_rounding_of_every_halving() {
        let rng = &mut fastrand::Rng::with_seed(60);
        let value = |terms: &Terms<8>, [s, t]: &[Rational; 2]| -> Rational {
            let term =
                |(k, l): (usize, usize)| exact(terms[k][l].0[0]) * s.clone().pow(k as u32) * t.clone().pow(l as u32);
            (0..8).flat_map(|k| (0..8 - k).map(move |l| (k, l))).map(term).sum()
        };
        let first: Terms<8> = [(); 8].map(|()| [(); 8].map(|()| Both([rng.f64() - 0.5; 2])));
        let mut patch = Patch::new(first, Errors::default());
        // The upper corner of each upper half, in the first cell's coordinates.
        let mut corner = [Rational::from(1), Rational::from(1)];
        for halving in 0..2 * usize::from(MAX_DEPTH) {
            let axis = halving % 2;
            patch.halve(axis, &mut patch.clone());
            corner[axis] = (exact(OWNED) + &corner[axis]) / 2;
            let model = value(&patch.terms, &[1.into(), 1.into()]);
            assert!(is_within(&value(&first, &corner), model, patch.rounding.0[0]), "{halving}");
        }
    }
}
