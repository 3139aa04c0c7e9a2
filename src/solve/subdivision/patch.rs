//! Taylor models of both polynomials on one cell, and what they prove there. The two polynomials share vector lanes.

use std::ops::{Add, AddAssign, Mul, Sub};

use super::chart::{Cell, MAX_COORDINATE, MAX_DEPTH, OWNED};
use super::scaled::Scaled;

/// Covers all terms and powers that are left out as negligible, and all underflow.
pub const FLOOR: f64 = 1e-33;
/// Covers the rounding of the bounds themselves.
pub const SAFETY: f64 = 1.0 + 1e-9;

// Tuning.

/// A cell is done once Newton's map shrinks distances to this share.
const MAX_CONTRACTION: f64 = 0.95;
const NEWTON_STEPS: usize = 12;
/// Halves inherit a model whose errors are below this share of its variation.
const SHARP: f64 = 1.0 / 16.0;
/// Near a solution of multiplicity m, each of Newton's steps is about (m - 1) / m of the last.
const CREEPING_SHARES: std::ops::Range<f64> = 0.4..0.9;
/// More steps of other lengths than this show a simple solution, or none.
const MAX_IRREGULAR_STEPS: usize = 4;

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
    fn swapped(self) -> Both {
        Both([self.0[1], self.0[0]])
    }

    #[inline(always)]
    fn min(self, other: Both) -> Both {
        Both([0, 1].map(|lane| if self.0[lane] < other.0[lane] { self.0[lane] } else { other.0[lane] }))
    }

    #[inline(always)]
    fn signs(self) -> Both {
        Both(self.0.map(|value| 1f64.copysign(value)))
    }

    #[inline(always)]
    fn sum(self) -> f64 {
        self.0[0] + self.0[1]
    }

    #[inline(always)]
    fn greater(self) -> f64 {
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

/// How a cell that is not decided goes on.
#[derive(Clone, Copy, Debug)]
pub struct Split {
    pub axis: usize,
    pub quality: Quality,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quality {
    /// The halves can inherit the model.
    Sharp,
    /// They need their own.
    Blunt,
    /// Rounding hides all that there is to see.
    Drowned,
}

pub enum Verdict {
    /// The cell owns no solution.
    Empty,
    /// It holds one at most, which would be near this point.
    AtMostOne([f64; 2], Split),
    Open(Split),
}

/// Sums over the terms of degree 2 and more.
#[derive(Clone, Copy, Default)]
struct Bends {
    /// Of their sizes.
    size: Both,
    /// Of their sizes times the exponent of s, and of t.
    slopes: [Both; 2],
}

/// A lower bound of each polynomial times the sign of its constant term.
///
/// On [-1, 1], a s + b s^2 is at least -|a| + min(b, |a| / 2), and an even term is at least the lesser of itself and zero.
#[inline(always)]
fn least<const N: usize>(terms: &Terms<N>) -> Both {
    let signs = terms[0][0].signs();
    let parabola = |linear: Both, square: Both| (square * signs).min(linear.abs() * 0.5) - linear.abs();
    let mut sums = [terms[0][0].abs(), parabola(terms[1][0], terms[2][0]) + parabola(terms[0][1], terms[0][2])];
    for (k, row) in terms.iter().enumerate() {
        for l in 0..N - k {
            if k + l > 2 || k * l > 0 {
                let is_even = k % 2 == 0 && l % 2 == 0;
                let term = row[l];
                sums[l % 2] += if is_even { (term * signs).min(Both::default()) } else { term.abs() * -1.0 };
            }
        }
    }
    sums[0] + sums[1]
}

#[inline(always)]
fn bends<const N: usize>(terms: &Terms<N>) -> Bends {
    let mut bends = Bends::default();
    for (k, row) in terms.iter().enumerate() {
        let mut size = Both::default();
        for (l, term) in row[..N - k].iter().enumerate() {
            if k + l >= 2 {
                size += term.abs();
                bends.slopes[1] += term.abs() * l as f64;
            }
        }
        bends.size += size;
        bends.slopes[0] += size * k as f64;
    }
    bends
}

/// The values at a point, and the derivatives in s and t.
#[inline(always)]
fn evaluate<const N: usize>(terms: &Terms<N>, [s, t]: [f64; 2]) -> (Both, [Both; 2]) {
    let [mut value, mut by_s, mut by_t] = [Both::default(); 3];
    for k in (0..N).rev() {
        let mut row = terms[k][N - k - 1];
        let mut row_by_t = Both::default();
        for l in (0..N - k - 1).rev() {
            row_by_t = row_by_t * t + row;
            row = row * t + terms[k][l];
        }
        by_s = by_s * s + value;
        by_t = by_t * s + row_by_t;
        value = value * s + row;
    }
    (value, [by_s, by_t])
}

/// What Newton's method takes from a point with these values and derivatives.
#[inline(always)]
fn newton_step((value, [by_s, by_t]): (Both, [Both; 2])) -> Both {
    let jacobian = by_s.0[0] * by_t.0[1] - by_t.0[0] * by_s.0[1];
    (value * Both([by_t.0[1], by_s.0[0]]) - value.swapped() * Both([by_t.0[0], by_s.0[1]])) * (1.0 / jacobian)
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
        let norm = terms[0][0].abs() + terms[1][0].abs() + terms[0][1].abs() + bends(&terms).size;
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
        const { assert!(N <= 8 && MAX_COORDINATE < 1.1) };
        Patch { terms, errors: Errors::default(), rounding: norm * (2.0 * 1.1 * Self::ROUNDING) + FLOOR }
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

    /// Whether Newton's method creeps towards a point of the cell, as it does to a multiple solution, until its steps are
    /// below these lengths. No proof rests on it.
    #[inline(never)]
    pub fn seems_singular(&self, least_steps: [f64; 2]) -> bool {
        let mut point = Both::default();
        let mut last_length = f64::INFINITY;
        let mut irregular_steps = 0;
        loop {
            let step = newton_step(evaluate(&self.terms, point.0));
            let length = step.abs().greater();
            point = point - step;
            let creeps = CREEPING_SHARES.contains(&(length / last_length));
            irregular_steps += usize::from(!creeps);
            let is_near = point.abs().greater() < 2.0;
            if irregular_steps > MAX_IRREGULAR_STEPS || !is_near {
                return false;
            }
            if creeps && (step.abs() - Both(least_steps)).greater() < 0.0 {
                return point.abs().greater() < 1.0;
            }
            last_length = length;
        }
    }

    #[inline(always)]
    pub fn examine(&self) -> Verdict {
        let value_error = (self.errors.value + self.rounding) * SAFETY;
        if (least(&self.terms) - value_error).greater() > 0.0 {
            return Verdict::Empty;
        }

        // The combinations g_t f - f_t g and f_s g - g_s f have the linear parts D s and D t, for the determinant D.
        let (by_s, by_t) = (self.terms[1][0], self.terms[0][1]);
        let own = Both([by_t.0[1], by_s.0[0]]);
        let other = Both([by_t.0[0], by_s.0[1]]);
        let combined_error = |error: Both| (error * own.abs() + error.swapped() * other.abs()) * SAFETY;
        let mut combined = [[Both::default(); N]; N];
        for (k, row) in combined.iter_mut().enumerate() {
            for (term, given) in row[..N - k].iter_mut().zip(&self.terms[k]) {
                *term = *given * own - given.swapped() * other;
            }
        }
        // The factors may be so small that the combinations underflow, and `FLOOR` with them. Each of their fewer than
        // 2^52 operations then errs by less than the least double.
        let value_error = combined_error(value_error) + f64::MIN_POSITIVE;
        if (least(&combined) - value_error).greater() > 0.0 {
            return Verdict::Empty;
        }

        let determinant = combined[1][0].0[0];
        let bends = bends(&combined);
        let slopes = [
            bends.slopes[0] + combined_error(self.errors.slopes[0]),
            bends.slopes[1] + combined_error(self.errors.slopes[1]),
        ];
        let rounding = combined_error(self.rounding);
        let variation = bends.size + determinant.abs();
        let quality = if (variation + combined[0][0].abs() - rounding).greater() < 0.0 {
            Quality::Drowned
        } else if (value_error - variation * SHARP).greater() < 0.0 {
            Quality::Sharp
        } else {
            Quality::Blunt
        };
        // Each combination has an equal say.
        let weights = (slopes[0] + slopes[1] + determinant.abs()).swapped();
        let mut shares = [(slopes[0] * weights).sum(), (slopes[1] * weights).sum()];
        if shares[0] + shares[1] == 0.0 {
            // A combination has vanished, so the polynomials speak for themselves.
            let own = self::bends(&self.terms).slopes;
            shares = [
                (own[0] + by_s.abs() + self.errors.slopes[0]).sum(),
                (own[1] + by_t.abs() + self.errors.slopes[1]).sum(),
            ];
        }
        let axis = usize::from(shares[1] > shares[0]);
        let split = Split { axis, quality };

        let bending = (slopes[0] + slopes[1] + rounding * (2 * N) as f64).greater() * SAFETY;
        if bending < MAX_CONTRACTION * determinant.abs() {
            return aim(&combined, value_error, bending / determinant.abs(), split);
        }
        Verdict::Open(split)
    }
}

/// Newton's method, on a cell where the map from p to p - H(p) / D shrinks distances to the share `contraction`.
///
/// Solutions are the fixed points of that map. So there is one at most, and it is within c / (1 - c) times a step's
/// length of that step's end.
#[inline(always)]
fn aim<const N: usize>(combined: &Terms<N>, value_error: Both, contraction: f64, split: Split) -> Verdict {
    let inverse = 1.0 / combined[1][0].0[0];
    let error = value_error.greater() * inverse.abs() + 4.0 * f64::EPSILON;
    let leverage = contraction / (1.0 - contraction);
    let inside = |point: Both| point.0.map(|coordinate| coordinate.clamp(-1.0, 1.0));
    let mut point = inside(combined[0][0] * -inverse);
    for _ in 0..NEWTON_STEPS {
        let (value, slopes) = evaluate(combined, point);
        let step = value * inverse;
        let distance = (leverage * (step.abs().greater() + error) + error) * SAFETY;
        if (Both(point) - step).abs().greater() - distance > OWNED * SAFETY {
            return Verdict::Empty;
        }
        let next = inside(Both(point) - newton_step((value, slopes)));
        let moved = (Both(next) - Both(point)).abs().greater();
        point = next;
        if Both(point).abs().greater() == 1.0 && moved < 1.0 / 64.0 {
            return Verdict::Open(split);
        }
        if moved < 1e-8 + error {
            break;
        }
    }
    Verdict::AtMostOne(point, split)
}
