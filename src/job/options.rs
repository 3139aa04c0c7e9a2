//! The settings of a context.

use std::time::Duration;

/// The solver for two coprime equations. All give the same solutions and multiplicities.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Certified subdivision, and where that does not finish, one projection and lifting. The fastest.
    #[default]
    Auto,
    /// The paper's GRID.
    Grid,
    /// The paper's M_RUR.
    MRur,
    /// The paper's G_RUR.
    GRur,
}

/// The way to isolate the real roots of an integer polynomial.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Isolator {
    /// Subdivision of approximate local models with proved error bounds. The fastest.
    #[default]
    Auto,
    /// Bisection with an exact Sturm sequence, as in the paper.
    Sturm,
}

/// The widest vector instructions that may be used, where the processor has them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Vectors {
    /// The widest there are.
    #[default]
    Auto,
    /// None.
    Portable,
    /// Up to 256 bits: AVX2 but not AVX-512.
    Avx2,
}

/// A stage of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// No call runs, or its work has no stages.
    Idle = 0,
    /// Resultants.
    Projection = 1,
    /// Square-free factors and their real roots.
    Isolation = 2,
    /// Finding the ordinates over each abscissa.
    Matching = 3,
    /// Intersection multiplicities.
    Multiplicities = 4,
    /// Narrowing intervals to the precision asked for.
    Refinement = 5,
}

impl Phase {
    pub(crate) const ALL: [Phase; 6] =
        [Phase::Idle, Phase::Projection, Phase::Isolation, Phase::Matching, Phase::Multiplicities, Phase::Refinement];

    /// The phase's name in lower case.
    pub fn name(self) -> &'static str {
        ["idle", "projection", "isolation", "matching", "multiplicities", "refinement"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Options {
    /// Zero means all cores.
    pub threads: u32,
    pub time_limit: Option<Duration>,
    /// In bytes. None means a share of what the machine allows.
    pub memory_limit: Option<u64>,
    pub algorithm: Algorithm,
    pub isolator: Isolator,
    pub vectors: Vectors,
    /// Whether signs try intervals and gcds before exact sequences.
    pub filters: bool,
    /// Whether the default solver first tries to do without a resultant.
    pub subdivision: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            threads: 0,
            time_limit: None,
            memory_limit: None,
            algorithm: Algorithm::Auto,
            isolator: Isolator::Auto,
            vectors: Vectors::Auto,
            filters: true,
            subdivision: true,
        }
    }
}

/// The decisions that the switches `filters` and `subdivision` take part in. Nothing else reads those two.
impl Options {
    /// Whether interval arithmetic is tried before an exact test.
    pub fn tries_intervals(&self) -> bool {
        self.filters
    }

    /// Whether a gcd decides that a value is zero, where the paper takes an exact sequence.
    pub fn tries_gcds(&self) -> bool {
        self.filters
    }

    /// Whether the sign at a point of the plane is found as in the paper, and not on the point's vertical line.
    pub fn signs_by_sequences(&self) -> bool {
        !self.filters || self.algorithm != Algorithm::Auto
    }

    /// Whether the roots on a vertical line are counted as in the paper, and not by isolating them.
    pub fn counts_by_sequences(&self) -> bool {
        !self.filters
    }

    /// Whether the roots of a polynomial with few terms may be isolated without its square-free part.
    pub fn isolates_sparse_roots(&self) -> bool {
        self.filters && self.isolator == Isolator::Auto
    }

    /// Whether a pair is given to subdivision first. Any switch that asks for the paper's methods rules that out.
    pub fn tries_subdivision(&self) -> bool {
        self.subdivision && self.filters && self.algorithm == Algorithm::Auto && self.isolator == Isolator::Auto
    }
}
