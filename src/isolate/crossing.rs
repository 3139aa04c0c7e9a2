//! The search for the roots of a model in doubles. See "Crossings" in `docs/proofs.md`.

use smallvec::SmallVec;

use super::cell::Part;
use super::errors::Cause;
use super::model::{MAX_DEPTH, Model, Norms, SAFETY, Sample};

/// A model whose errors are above this share of its size cannot decide its cell.
const BLURRED: f64 = 1.0 / 1024.0;
const NEWTON_STEPS: usize = 10;
/// A part counts as monotone once its slope stays above this share of that at its centre. A smaller share would give a
/// wide interval, which halving is the cheaper way to narrow.
const STEEPNESS: f64 = 0.25;

/// The way in which a function passes through a simple root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Falling,
    Rising,
}

impl Direction {
    /// Of a function with this nonzero sign above the root.
    pub fn towards(sign: i32) -> Self {
        if sign > 0 { Direction::Rising } else { Direction::Falling }
    }

    /// The sign above the root.
    pub fn sign(self) -> i32 {
        if self == Direction::Rising { 1 } else { -1 }
    }

    pub fn reversed(self) -> Self {
        Direction::towards(-self.sign())
    }
}

/// The sign at an end of an interval on which a function is monotone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EndSign {
    /// It is proved to be the one that a root inside would give it.
    Fitting,
    /// It is too near zero to tell. Such an end is an end of the part.
    Unknown,
}

/// A number within `radius` of `mid`, both in units of 2^`scale`.
#[derive(Clone, Copy, Debug)]
pub struct Slope {
    pub mid: f64,
    pub radius: f64,
    pub scale: i64,
}

/// An interval, in the coordinate of its part, that holds the part's only root if it has one.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub part: Part,
    pub lo: f64,
    pub hi: f64,
    pub lo_sign: EndSign,
    pub hi_sign: EndSign,
    /// Proved for the whole part.
    pub direction: Direction,
    /// g' on the interval, in the part's coordinate.
    pub slope: Slope,
}

#[derive(Debug, Default)]
pub struct Findings {
    pub crossings: SmallVec<[Crossing; 4]>,
    /// Parts that need a better model.
    pub undecided: Vec<Part>,
}

/// What the search does with a model whose errors are large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IfBlurred {
    GiveUp,
    /// For a model that nothing better would replace on the same cell.
    Split,
}

enum Verdict {
    NoRoot,
    Crossing(Crossing),
    CannotTell,
}

/// Newton's method, until the value is within `error` of zero. No proof rests on where it ends.
fn near_root(model: &Model, error: f64) -> (f64, Sample) {
    let mut t: f64 = 0.0;
    let mut sample = Sample { value: model.terms[0], slope: model.terms[1] };
    for _ in 0..NEWTON_STEPS {
        if sample.value.abs() <= error {
            break;
        }
        t = (t - sample.value / sample.slope).clamp(-1.0, 1.0);
        sample = model.at(t);
    }
    (t, sample)
}

/// Where g can vanish, given that g' has the sign of the linear term and a size above `least_slope`.
fn cross(model: &Model, part: Part, least_slope: f64, norms: Norms) -> Verdict {
    let direction = Direction::towards(model.terms[1].signum() as i32);
    let error = model.value_error(norms.value);
    // Each is positive if the sign at that end is the one that a root inside would give it.
    let below = -f64::from(direction.sign()) * model.at(-1.0).value;
    let above = f64::from(direction.sign()) * model.at(1.0).value;
    if below < -error || above < -error {
        return Verdict::NoRoot;
    }
    let changes_sign = below > error && above > error;
    // At an end of unknown sign |g| <= 2 error. This margin makes x^origin g move the same way as g there, so that the
    // neighbouring cell agrees on the direction, and it leaves no room for a second such end.
    if !changes_sign && least_slope <= 4.0 * error * (1.0 + model.origin as f64) {
        return Verdict::CannotTell;
    }
    let (t, sample) = near_root(model, error);
    let halving_is_better = sample.value.abs() > error && changes_sign && part.depth < MAX_DEPTH;
    if halving_is_better || t.is_nan() {
        return Verdict::CannotTell;
    }
    // Twice the distance within which a root must lie. It is far above the rounding of the ends, since the error is at
    // least 8 ε times the least slope.
    let radius = 2.0 * (sample.value.abs() + error) / least_slope;
    let lo = (t - radius).max(-1.0);
    let hi = (t + radius).min(1.0);
    let sign_of =
        |margin: f64, end: f64| if margin > error || end.abs() < 1.0 { EndSign::Fitting } else { EndSign::Unknown };

    // The polynomial's second derivative is at most n times the norm of its first.
    let curvature = Cause::Curvature.charge(2.0 * radius * model.terms.len() as f64);
    let slope_error = model.errors.slope + norms.slope * (model.rounding() + curvature);
    let slope = Slope { mid: sample.slope, radius: slope_error * SAFETY, scale: model.scale };
    let (lo_sign, hi_sign) = (sign_of(below, lo), sign_of(above, hi));
    Verdict::Crossing(Crossing { part, lo, hi, lo_sign, hi_sign, direction, slope })
}

impl Findings {
    /// Covers a model's cell by parts without a root, crossings and undecided parts.
    pub fn of(model: &Model, if_blurred: IfBlurred) -> Self {
        let mut findings = Findings::default();
        findings.search(model, Part::WHOLE, if_blurred);
        findings
    }

    fn search(&mut self, model: &Model, part: Part, if_blurred: IfBlurred) {
        if model.has_no_root() {
            return;
        }
        let norms = model.norms();
        let least_slope = STEEPNESS * model.terms[1].abs();
        if model.is_steeper_than(least_slope, norms) {
            match cross(model, part, least_slope, norms) {
                Verdict::NoRoot => return,
                Verdict::Crossing(crossing) => return self.crossings.push(crossing),
                Verdict::CannotTell => {}
            }
        }
        let sharp = model.errors.value + model.errors.slope < BLURRED * norms.value;
        if (!sharp && if_blurred == IfBlurred::GiveUp) || part.depth == MAX_DEPTH {
            return self.undecided.push(part);
        }
        for side in [-1.0, 1.0] {
            self.search(&model.half(side, norms), part.half(side), IfBlurred::GiveUp);
        }
    }
}
