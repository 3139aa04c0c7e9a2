//! What the models on a cell prove, and how the cell is split where they prove too little. `docs/proofs.md` has the
//! arguments, under "No solution" and "At most one".

use super::chart::OWNED;
use super::patch::{Both, Errors, Patch, SAFETY, Terms};

// Tuning.

/// A cell is done once Newton's map shrinks distances to this share.
const MAX_CONTRACTION: f64 = 0.95;
const NEWTON_STEPS: usize = 12;
/// Newton's method has arrived when it moves less than this, and is held up when it moves less than this along the border.
const ARRIVED_STEP: f64 = 1e-8;
const HELD_UP_STEP: f64 = 1.0 / 64.0;
/// Halves inherit a model whose errors are below this share of its variation.
const SHARP: f64 = 1.0 / 16.0;
/// Near a solution of multiplicity m, each of Newton's steps is about (m - 1) / m of the last.
const CREEPING_SHARES: std::ops::Range<f64> = 0.4..0.9;
/// More steps of other lengths than this show a simple solution, or none.
const MAX_IRREGULAR_STEPS: usize = 4;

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

impl<const N: usize> Patch<N> {
    #[inline(always)]
    pub fn examine(&self) -> Verdict {
        if self.has_one_sign() {
            return Verdict::Empty;
        }
        let straight = Straightened::new(self);
        if straight.0.has_one_sign() {
            return Verdict::Empty;
        }
        let bends = bends(&straight.0.terms);
        let drifts = straight.drifts(&bends);
        let axis = straight.axis(drifts).unwrap_or_else(|| self.steeper_axis());
        let split = Split { axis, quality: straight.quality(&bends) };
        match straight.contraction(drifts) {
            Some(contraction) => straight.aim(contraction, split),
            None => Verdict::Open(split),
        }
    }

    #[inline(always)]
    fn value_error(&self) -> Both {
        self.errors.value + self.rounding
    }

    /// Whether one of the two functions is nowhere zero on the cell.
    #[inline(always)]
    fn has_one_sign(&self) -> bool {
        (least(&self.terms) - self.value_error() * SAFETY).greater() > 0.0
    }

    /// The axis along which the two functions can change more.
    #[inline(always)]
    fn steeper_axis(&self) -> usize {
        let bends = bends(&self.terms);
        let along_s = bends.slopes[0] + self.terms[1][0].abs() + self.errors.slopes[0];
        let along_t = bends.slopes[1] + self.terms[0][1].abs() + self.errors.slopes[1];
        usize::from(along_t.sum() > along_s.sum())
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
}

/// A model of H = (g_t f - f_t g, f_s g - g_s f), whose factors are the linear terms of the models of f and g. Every
/// solution is a zero of H, and the linear part of H is D (s, t) for the determinant D.
struct Straightened<const N: usize>(Patch<N>);

impl<const N: usize> Straightened<N> {
    #[inline(always)]
    fn new(patch: &Patch<N>) -> Self {
        let Both([f_s, g_s]) = patch.terms[1][0];
        let Both([f_t, g_t]) = patch.terms[0][1];
        let own_factors = Both([g_t, f_s]);
        let other_factors = Both([f_t, g_s]);
        let mut terms = [[Both::default(); N]; N];
        for (k, row) in terms.iter_mut().enumerate() {
            for (term, given) in row[..N - k].iter_mut().zip(&patch.terms[k]) {
                *term = *given * own_factors - given.swapped() * other_factors;
            }
        }
        let combined = |error: Both| error * own_factors.abs() + error.swapped() * other_factors.abs();
        let Errors { value, slopes: [by_s, by_t] } = patch.errors;
        let errors = Errors { value: combined(value), slopes: [combined(by_s), combined(by_t)] };
        // The factors may be so small that H underflows, and its errors with it. Each of its fewer than 2^52 operations
        // then errs by less than the least double.
        let rounding = combined(patch.rounding) + f64::MIN_POSITIVE;
        Straightened(Patch { terms, errors, rounding })
    }

    #[inline(always)]
    fn determinant(&self) -> f64 {
        self.0.terms[1][0].0[0]
    }

    /// How far the derivatives of H in s, and in t, can be from those of its linear part, apart from rounding.
    #[inline(always)]
    fn drifts(&self, bends: &Bends) -> [Both; 2] {
        [bends.slopes[0] + self.0.errors.slopes[0], bends.slopes[1] + self.0.errors.slopes[1]]
    }

    /// The axis with the greater drift, where each entry of H has an equal say. None if an entry has vanished.
    #[inline(always)]
    fn axis(&self, [in_s, in_t]: [Both; 2]) -> Option<usize> {
        let weights = (in_s + in_t + self.determinant().abs()).swapped();
        let along_s = (in_s * weights).sum();
        let along_t = (in_t * weights).sum();
        (along_s + along_t != 0.0).then_some(usize::from(along_t > along_s))
    }

    #[inline(always)]
    fn quality(&self, bends: &Bends) -> Quality {
        let variation = bends.size + self.determinant().abs();
        let size = variation + self.0.terms[0][0].abs();
        if (size - self.0.rounding).greater() < 0.0 {
            Quality::Drowned
        } else if (self.0.value_error() - variation * SHARP).greater() < 0.0 {
            Quality::Sharp
        } else {
            Quality::Blunt
        }
    }

    /// The share to which the map from p to p - H(p) / D shrinks distances on the cell, if it is small enough.
    #[inline(always)]
    fn contraction(&self, [in_s, in_t]: [Both; 2]) -> Option<f64> {
        let drift = (in_s + in_t + self.0.rounding * (2 * N) as f64).greater();
        let determinant = self.determinant().abs();
        (drift < MAX_CONTRACTION * determinant).then(|| drift / determinant)
    }

    /// Newton's method, on a cell where that map shrinks distances to the share c.
    ///
    /// Solutions are the map's fixed points. So there is one at most, and it is within c / (1 - c) times a step's length of
    /// that step's end. With c at most 0.95, `SAFETY` covers the rounding of c, of the step and of that distance.
    #[inline(always)]
    fn aim(&self, contraction: f64, split: Split) -> Verdict {
        let inverse = 1.0 / self.determinant();
        let step_error = self.0.value_error().greater() * inverse.abs();
        let leverage = contraction / (1.0 - contraction);
        let inside = |point: Both| Both(point.0.map(|coordinate| coordinate.clamp(-1.0, 1.0)));
        let mut point = inside(self.0.terms[0][0] * -inverse);
        for _ in 0..NEWTON_STEPS {
            let (value, slopes) = evaluate(&self.0.terms, point.0);
            let step = value * inverse;
            let distance = leverage * (step.abs().greater() + step_error) + step_error;
            if (point - step).abs().greater() > (OWNED + distance) * SAFETY {
                return Verdict::Empty;
            }
            let next = inside(point - newton_step((value, slopes)));
            let moved = (next - point).abs().greater();
            point = next;
            let is_on_border = point.abs().greater() == 1.0;
            if is_on_border && moved < HELD_UP_STEP {
                return Verdict::Open(split);
            }
            if moved < ARRIVED_STEP + step_error {
                break;
            }
        }
        Verdict::AtMostOne(point.0, split)
    }
}

/// Each test gives a model that is decided without its errors, and names functions within them for which that is wrong.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::two_to;

    type Polynomial<'a> = &'a [(usize, usize, f64)];

    const S: Polynomial = &[(1, 0, 1.0)];
    const T: Polynomial = &[(0, 1, 1.0)];

    fn faultless(polys: [Polynomial; 2]) -> Patch<8> {
        let mut terms = Terms::<8>::default();
        for (lane, poly) in polys.into_iter().enumerate() {
            poly.iter().for_each(|&(k, l, c)| terms[k][l].0[lane] = c);
        }
        Patch { terms, errors: Errors::default(), rounding: Both::default() }
    }

    fn with_value_errors(patch: Patch<8>, errors: [f64; 2]) -> Patch<8> {
        Patch { errors: Errors { value: Both(errors), ..patch.errors }, ..patch }
    }

    fn is_empty(patch: Patch<8>) -> bool {
        matches!(patch.examine(), Verdict::Empty)
    }

    fn is_one_to_one(patch: Patch<8>) -> bool {
        matches!(patch.examine(), Verdict::AtMostOne(..))
    }

    #[test]
    fn an_error_in_the_values_may_hide_a_solution() {
        // f + 0.5 vanishes at s = 0.7.
        let beside = faultless([&[(1, 0, 1.0), (0, 0, -1.2)], T]);
        assert!(is_empty(beside));
        assert!(!is_empty(with_value_errors(beside, [0.5, 0.0])));
        assert!(!is_empty(Patch { rounding: Both([0.5, 0.0]), ..beside }));
        // f and g - 0.5 vanish at (0.7, 0.5).
        let slanted = faultless([&[(1, 0, 1.0), (0, 1, 1.0), (0, 0, -1.2)], T]);
        assert!(is_empty(slanted));
        assert!(!is_empty(with_value_errors(slanted, [0.0, 0.5])));
    }

    #[test]
    fn an_error_counts_for_more_where_a_function_is_flat() {
        // f vanishes at s = 1, which the cell does not own, and f + 0.01 at 0.954.
        let flat = faultless([&[(2, 0, -0.4), (1, 0, 1.0), (0, 0, -0.6)], T]);
        assert!(is_empty(flat));
        assert!(!is_empty(with_value_errors(flat, [0.01, 0.0])));
    }

    #[test]
    fn a_step_out_of_the_cell_does_not_empty_it() {
        // The first step ends at s = 1.024, and the solution is near (0.897, 0.703).
        let f: Polynomial = &[(1, 0, 1.0), (0, 2, -0.4), (0, 0, -0.7)];
        let g: Polynomial = &[(0, 1, 1.0), (0, 2, 0.4), (0, 0, -0.9)];
        let Verdict::AtMostOne([s, t], _) = faultless([f, g]).examine() else { panic!("there is one solution") };
        assert!((s - 0.897).abs() < 1e-3 && (t - 0.703).abs() < 1e-3);
    }

    #[test]
    fn an_error_in_the_slopes_may_hide_more_solutions() {
        let plain = faultless([S, T]);
        assert!(is_one_to_one(plain));
        for axis in 0..2 {
            // The function that is s, or t, may be constant near zero.
            let mut errors = Errors { value: Both([0.1; 2]), ..Errors::default() };
            errors.slopes[axis] = Both([1.0; 2]);
            assert!(!is_one_to_one(Patch { errors, ..plain }));
        }
        // s - 0.2 s^7 turns back at 0.945.
        assert!(!is_one_to_one(Patch { rounding: Both([0.2, 0.0]), ..plain }));
    }

    #[test]
    fn a_combination_that_underflows_excludes_nothing() {
        // f vanishes near s = 0.81. In units of the least double, the terms of g_t f round to 0, 0 and -1.
        let tiny = two_to(-537);
        let f: Polynomial = &[(3, 0, 0.45 * tiny), (1, 0, 0.45 * tiny), (0, 0, -0.6 * tiny)];
        assert!(!is_empty(faultless([f, &[(0, 1, tiny)]])));
    }

    #[test]
    fn a_margin_as_thin_as_the_rounding_of_the_bounds_decides_nothing() {
        for (margin, is_decided) in [(1e-14, false), (1e-6, true)] {
            let constant = faultless([&[(0, 0, 1.0 + margin)], T]);
            assert_eq!(is_empty(with_value_errors(constant, [1.0, 0.0])), is_decided);
            assert_eq!(is_empty(faultless([&[(1, 0, 1.0), (0, 0, -OWNED - margin)], T])), is_decided);
        }
    }
}
