//! Taylor models straight from the terms, for polynomials of any degree. One costs a few vector operations for each term.

use pulp::{Simd, WithSimd};

use super::chart::{Cell, Chart};
use super::patch::{Both, Errors, FLOOR, Patch, SAFETY};
use super::scaled::{MAX_DEGREE_LOG, MAX_GROWTH_LOG, MAX_TERMS_LOG, NEGLIGIBLE_LOG, Scaled};
use crate::arith::lanes::Machine;

/// The terms that are kept in each variable.
pub const ORDER: usize = 8;
/// A power that stays below 2 to this power on the cell is left out, and so are all higher ones.
const VANISHING_LOG: i64 = -210;
const VANISHING: f64 = f64::from_bits(((1023 + VANISHING_LOG) as u64) << 52);
const MAX_GROWTH: f64 = (1u64 << MAX_GROWTH_LOG) as f64;

// What is left out stays below the floor, derivatives included.
const _: () = assert!(FLOOR > f64::from_bits((1023 - 110) << 52));
const _: () = assert!(VANISHING_LOG + 1 + MAX_GROWTH_LOG + MAX_TERMS_LOG + MAX_DEGREE_LOG < -111);
const _: () = assert!(NEGLIGIBLE_LOG + 1 + 2 * MAX_GROWTH_LOG + MAX_TERMS_LOG + MAX_DEGREE_LOG < -111);

/// A polynomial in one variable on one side of a cell, with bounds for the same with absolute coefficients.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(32))]
pub struct Series {
    taylor: [f64; ORDER],
    bounds: Bounds,
}

#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
struct Bounds {
    size: f64,
    slope: f64,
    /// Of the remainder after the Taylor terms. `ORDER` times it bounds that remainder's derivative.
    remainder: f64,
    padding: f64,
}

impl Series {
    #[inline(always)]
    fn add_multiple(&mut self, factor: f64, other: &Series) {
        for k in 0..ORDER {
            self.taylor[k] += factor * other.taylor[k];
        }
        self.bounds.size += factor.abs() * other.bounds.size;
        self.bounds.slope += factor.abs() * other.bounds.slope;
        self.bounds.remainder += factor.abs() * other.bounds.remainder;
        self.bounds.padding += factor.abs() * other.bounds.padding;
    }
}

/// An exponent that occurs, with its first binomial coefficients.
struct Exponent {
    value: usize,
    binomials: [f64; ORDER + 1],
}

/// The terms with one power of v, as the place of that power and of each power of u, with the coefficient.
struct Row {
    power: usize,
    terms: Vec<(u32, f64)>,
}

/// The system in one chart, laid out for expansion.
pub struct Expander {
    /// Of u and of v, rising.
    exponents: [Vec<Exponent>; 2],
    rows: [Vec<Row>; 2],
    /// A term meets at most 2d + 4 `ORDER` roundings in its two powers, 2d in the sums, and a few in products.
    rounding: f64,
}

/// What one expansion leaves to the next.
#[derive(Default)]
pub struct Workspace {
    powers: [Vec<Series>; 2],
    /// The rows of both polynomials as series in s, and the centre and radius that they are for.
    rows: [Vec<Series>; 2],
    rows_are_for: Option<(f64, f64)>,
    /// Of each polynomial, the sum of the terms' greatest sizes on the cell.
    sizes: Both,
}

impl Workspace {
    /// Before it serves another expander.
    pub fn forget(&mut self) {
        self.rows_are_for = None;
    }

    /// A quick test that comes before `Expander::cancels`, for the patch that was made last.
    pub fn may_cancel(&self, patch: &Patch<ORDER>, ratio: f64) -> bool {
        (0..2).any(|lane| self.sizes.0[lane] > ratio * patch.terms[0][0].0[lane].abs())
    }
}

/// The base to a power, with no more roundings than that power.
#[inline(always)]
fn power(base: f64, exponent: usize) -> f64 {
    if exponent == 1 {
        return base;
    }
    let bits = (0..usize::BITS - exponent.leading_zeros()).rev();
    bits.fold(1.0, |value, bit| if exponent >> bit & 1 == 1 { value * value * base } else { value * value })
}

/// Fills in the series of (`centre` + `radius` s)^i for each exponent i.
#[inline(always)]
fn expand_powers(exponents: &[Exponent], centre: f64, radius: f64, powers: &mut Vec<Series>) {
    let far = centre.abs() + radius;
    let share = radius / far;
    let share_of_remainder = power(share, ORDER);
    // For the current i, entry k of `weights` times `base` is radius^k centre^(i - k).
    let mut weights = [0.0; ORDER];
    weights[0] = 1.0;
    let mut weighted_degree = 0;
    let mut base = 1.0;
    let mut size = 1.0;
    let mut last = 0;
    powers.clear();
    for &Exponent { value, ref binomials } in exponents {
        size *= power(far, value - last);
        if size < VANISHING {
            break;
        }
        while weighted_degree < value.min(ORDER - 1) {
            let highest = weights[weighted_degree] * radius;
            weights = weights.map(|weight| weight * centre);
            weighted_degree += 1;
            weights[weighted_degree] = highest;
            last += 1;
        }
        base *= power(centre, value - last);
        last = value;
        let remainder = binomials[ORDER] * share_of_remainder * size;
        powers.push(Series {
            taylor: std::array::from_fn(|k| binomials[k] * weights[k] * base),
            bounds: Bounds { size, slope: value as f64 * share * size, remainder, padding: 0.0 },
        });
    }
    powers.resize(exponents.len(), Series::default());
}

impl Expander {
    pub fn new(system: &Scaled, chart: Chart) -> Self {
        let degree = system.degree();
        let axes = chart.axes();
        let mut places = [vec![None; degree + 1], vec![None; degree + 1]];
        let exponents = [0, 1].map(|axis| {
            for term in system.forms.iter().flat_map(|form| &form.terms) {
                places[axis][term.exponents[axes[axis]] as usize] = Some(0);
            }
            let mut exponents = Vec::new();
            for (value, place) in places[axis].iter_mut().enumerate().filter(|(_, place)| place.is_some()) {
                *place = Some(exponents.len() as u32);
                let mut binomials = [1.0; ORDER + 1];
                for k in 0..ORDER {
                    binomials[k + 1] = binomials[k] * value.saturating_sub(k) as f64 / (k + 1) as f64;
                }
                exponents.push(Exponent { value, binomials });
            }
            exponents
        });
        let rows = system.forms.each_ref().map(|form| {
            let mut rows: Vec<Row> = (0..exponents[1].len()).map(|power| Row { power, terms: Vec::new() }).collect();
            for term in &form.terms {
                let [u, v] = [0, 1].map(|axis| places[axis][term.exponents[axes[axis]] as usize].expect("it occurs"));
                rows[v as usize].terms.push((u, term.coefficient.high));
            }
            rows.retain(|row| !row.terms.is_empty());
            rows
        });
        let rounding = (6 * degree + 12 * ORDER) as f64 * f64::EPSILON / 2.0;
        Expander { exponents, rows, rounding }
    }

    /// An axis along which the cell is too wide for the range of doubles.
    pub fn overflowing_axis(&self, cell: &Cell) -> Option<usize> {
        (0..2).find(|&axis| {
            let far = cell.centre[axis].abs() + cell.radius[axis];
            far > 1.0 && self.exponents[axis].last().is_some_and(|last| power(far, last.value) > MAX_GROWTH)
        })
    }

    /// Whether the terms of a polynomial outweigh its value and its gradient at a cell's centre by more than `ratio`.
    pub fn cancels(&self, cell: &Cell, patch: &Patch<ORDER>, ratio: f64) -> bool {
        let sizes = [0, 1].map(|axis| {
            self.exponents[axis]
                .iter()
                .map(|exponent| power(cell.centre[axis].abs(), exponent.value))
                .collect::<Vec<_>>()
        });
        // A term is this many times its derivative in s or t, at the least.
        let spans = [0, 1].map(|axis| {
            let degree = self.exponents[axis].last().map_or(0, |last| last.value).max(1);
            cell.centre[axis].abs() / (cell.radius[axis] * degree as f64)
        });
        let seen = patch.terms[0][0].abs() + patch.terms[1][0].abs() * spans[0] + patch.terms[0][1].abs() * spans[1];
        self.rows.iter().zip(seen.0).any(|(rows, seen)| {
            let size = |row: &Row| row.terms.iter().map(|&(place, c)| c.abs() * sizes[0][place as usize]).sum::<f64>();
            rows.iter().map(|row| size(row) * sizes[1][row.power]).sum::<f64>() > ratio * seen
        })
    }

    /// On a cell without an overflowing axis.
    pub fn expand(&self, machine: Machine, cell: &Cell, workspace: &mut Workspace) -> Patch<ORDER> {
        machine.run(Expansion { expander: self, cell, workspace })
    }
}

struct Expansion<'a> {
    expander: &'a Expander,
    cell: &'a Cell,
    workspace: &'a mut Workspace,
}

impl WithSimd for Expansion<'_> {
    type Output = Patch<ORDER>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Patch<ORDER> {
        let Expansion { expander, cell, workspace: Workspace { powers, rows, rows_are_for, sizes } } = self;
        let side = Some((cell.centre[0], cell.radius[0]));
        if std::mem::replace(rows_are_for, side) != side {
            expand_powers(&expander.exponents[0], cell.centre[0], cell.radius[0], &mut powers[0]);
            for (series, own_rows) in rows.iter_mut().zip(&expander.rows) {
                series.clear();
                for row in own_rows {
                    let mut sum = Series::default();
                    for &(place, coefficient) in &row.terms {
                        sum.add_multiple(coefficient, &powers[0][place as usize]);
                    }
                    series.push(sum);
                }
            }
        }
        expand_powers(&expander.exponents[1], cell.centre[1], cell.radius[1], &mut powers[1]);

        let mut terms = [[Both::default(); ORDER]; ORDER];
        let mut errors = Errors::default();
        for (lane, expanded) in rows.iter().enumerate() {
            let mut square = [[0.0; ORDER]; ORDER];
            let [mut size, mut value, mut by_s, mut by_t] = [0.0; 4];
            for (in_s, row) in expanded.iter().zip(&expander.rows[lane]) {
                let in_t = &powers[1][row.power];
                for (line, factor) in square.iter_mut().zip(in_s.taylor) {
                    for (term, other) in line.iter_mut().zip(in_t.taylor) {
                        *term += factor * other;
                    }
                }
                // A product errs by each remainder times the other factor, and by the rounding.
                let (s, t) = (in_s.bounds, in_t.bounds);
                let blur_in_s = s.remainder + expander.rounding * s.size;
                let blur_in_t = t.remainder + expander.rounding * t.size;
                size += s.size * t.size;
                value += blur_in_s * t.size + s.size * t.remainder;
                by_s += ORDER as f64 * s.remainder * t.size + s.slope * blur_in_t;
                by_t += ORDER as f64 * t.remainder * s.size + t.slope * blur_in_s;
            }
            for (k, line) in square.iter().enumerate() {
                for (l, &term) in line.iter().enumerate() {
                    if k + l < ORDER {
                        terms[k][l].0[lane] = term;
                    } else {
                        value += term.abs();
                        by_s += k as f64 * term.abs();
                        by_t += l as f64 * term.abs();
                    }
                }
            }
            sizes.0[lane] = size;
            errors.value.0[lane] = value * SAFETY;
            errors.slopes[0].0[lane] = by_s * SAFETY;
            errors.slopes[1].0[lane] = by_t * SAFETY;
        }
        Patch::new(terms, errors)
    }
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;
    use rug::{Complete, Integer, Rational};

    use super::super::exact::exact;
    use super::*;
    use crate::job::Job;
    use crate::poly::random::from_terms;

    /// The coefficient of s^k in (`centre` + `radius` s)^`exponent`.
    fn taylor(exponent: usize, k: usize, centre: &Rational, radius: f64) -> Rational {
        let binomial = Integer::binomial_u(exponent as u32, k as u32).complete();
        centre.clone().pow(exponent.saturating_sub(k) as u32) * exact(radius).pow(k as u32) * binomial
    }

    /// The errors in the value and the two slopes that "Models" in `docs/proofs.md` derives for u^i v^j.
    fn derived_errors(exponents: [usize; 2], cell: &Cell) -> [Rational; 3] {
        let near = |axis: usize, k| taylor(exponents[axis], k, &exact(cell.centre[axis].abs()), cell.radius[axis]);
        let far = |axis: usize, k| {
            taylor(exponents[axis], k, &(exact(cell.centre[axis].abs()) + exact(cell.radius[axis])), cell.radius[axis])
        };
        let rounding = exact(f64::EPSILON / 2.0) * (6 * (exponents[0] + exponents[1]) + 96);
        let left_out = |weight: &dyn Fn([usize; 2]) -> usize| -> Rational {
            let places = (0..ORDER).flat_map(|k| (ORDER - k..ORDER).map(move |l| [k, l]));
            places.map(|[k, l]| near(0, k) * near(1, l) * weight([k, l])).sum()
        };
        let remainders = far(0, ORDER) * far(1, 0) + far(0, 0) * far(1, ORDER);
        let value = remainders + far(0, 0) * far(1, 0) * &rounding + left_out(&|_| 1);
        let slope = |own: usize, other: usize| {
            let blur = far(other, ORDER) + far(other, 0) * &rounding;
            far(own, ORDER) * far(other, 0) * ORDER + far(own, 1) * blur + left_out(&|place| place[own])
        };
        [value, slope(0, 1), slope(1, 0)]
    }

    /// These bounds are generous, so that the true error would seldom show that one of their parts is missing.
    #[test]
    fn the_errors_are_those_of_the_proof() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(63));
        for _ in 0..100 {
            let exponents = [(); 2].map(|()| rng.usize(4..30));
            let term = from_terms(&[(exponents[0], exponents[1], 1)]);
            let system = Scaled::unshifted(job, [&term, &term]).unwrap();
            let centre = [(); 2].map(|()| (0.25 + rng.f64() / 2.0) * if rng.bool() { 1.0 } else { -1.0 });
            let radius = [(); 2].map(|()| [0.25, 0.03, 1e-6][rng.usize(..3)]);
            let cell = Cell { centre, radius, ..Cell::root(Chart::Z) };
            let patch = Expander::new(&system, Chart::Z).expand(Machine::of(job), &cell, &mut Workspace::default());
            let Errors { value, slopes: [by_s, by_t] } = patch.errors;
            for (found, derived) in [value, by_s, by_t].into_iter().zip(derived_errors(exponents, &cell)) {
                let ratio = exact(found.0[0]) / derived;
                assert!((exact(1.0)..exact(1.001)).contains(&ratio), "{exponents:?} on {cell:?}: {}", ratio.to_f64());
            }
        }
    }
}
