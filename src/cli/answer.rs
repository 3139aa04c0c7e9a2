//! What a job has found, with every number as it will be printed.

use std::time::Duration;

use biroot::{Arrangement, Classification, Intersections, Interval, Intervals, Phase, Poly, Solutions, Topology};

use crate::args::Settings;

pub const PHASES: [Phase; 5] =
    [Phase::Projection, Phase::Isolation, Phase::Matching, Phase::Multiplicities, Phase::Refinement];

/// All that will be printed of a number.
pub struct Number {
    pub interval: Interval,
    /// With `--exact`.
    pub poly: Option<Poly>,
    /// The exact rational or the correctly rounded digits, where those were asked for.
    pub text: Option<String>,
    /// For people, with `--exact` and without `--digits`.
    pub closed_form: Option<String>,
}

pub enum Answer {
    Solutions {
        solutions: Solutions,
        points: Vec<Vec<Number>>,
        split: bool,
    },
    Intervals {
        intervals: Intervals,
        ends: Vec<[Option<Number>; 2]>,
        /// The exact formula for people, unless it would keep them waiting.
        text: Option<String>,
    },
    Optimum {
        is_maximum: bool,
        status: &'static str,
        /// The value, if there is one, and then the point's coordinates, if there is one.
        numbers: Vec<Number>,
    },
    Intersections {
        found: Intersections,
        /// Each is s, t, x and y.
        points: Vec<[Number; 4]>,
        /// Each is two values of s, and then two of t.
        overlaps: Vec<[Number; 4]>,
    },
    Factors(Vec<(Poly, u32)>),
    Roots(Vec<(Number, Option<u32>)>),
    /// The solutions of a system that names one variable.
    OnLine {
        solutions: Solutions,
        roots: Vec<(Number, Option<u32>)>,
    },
    Decision {
        solutions: Solutions,
        points: Vec<Vec<Number>>,
    },
    Classification(Counts),
    Sign(i32),
    Count(usize),
    Topology {
        topology: Topology,
        points: Vec<[Number; 2]>,
    },
    Arrangement {
        arrangement: Arrangement,
        points: Vec<[Number; 2]>,
        /// A point in each. Their signs are as many as faces times curves, so each face's are found as it is printed.
        faces: Vec<[Number; 2]>,
    },
    Sample {
        dimension: Option<u32>,
        solutions: Solutions,
        points: Vec<Vec<Number>>,
    },
}

/// What `classify` has found. There are cells for one parameter, and a boundary and faces for two.
pub struct Counts {
    pub classification: Classification,
    /// Those of each cell.
    pub ends: Vec<[Option<Number>; 2]>,
    /// Written in the parameters.
    pub boundary: Vec<String>,
    /// A point in each.
    pub faces: Vec<[Number; 2]>,
    /// The count that `--at` asked for.
    pub at: Option<Count>,
}

/// A number of solutions, or none for infinitely many.
pub type Count = Option<usize>;

/// What `--value` asked for.
pub struct Values<'a> {
    pub expressions: &'a [String],
    /// For each solution, the value of each expression that is defined there.
    pub rows: Vec<Vec<Option<Number>>>,
}

pub struct Report<'a> {
    pub answer: Answer,
    pub values: Values<'a>,
    pub variables: Vec<&'a str>,
    /// How the input was read, where its writer may have meant something else.
    pub notes: Vec<String>,
    pub settings: &'a Settings,
    pub time: Duration,
    pub phases: [(Phase, Duration); PHASES.len()],
}

impl Report<'_> {
    /// Whether the user asked about time.
    pub fn is_timed(&self) -> bool {
        self.settings.stats || self.settings.repeat.is_some()
    }
}
