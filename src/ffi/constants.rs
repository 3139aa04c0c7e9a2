//! The integer constants of the ABI and their Rust counterparts. They are not C enums, so that any value is safe.

use crate::api::{
    Algorithm, Comparison, End, Error, ErrorKind, Isolator, Phase, Quantifier, Result, Variable, Vectors,
};

/// The outcome of a call: BIROOT_OK or a BIROOT_ERROR_ constant.
pub type biroot_status = i32;
/// Success.
pub const BIROOT_OK: biroot_status = 0;
/// An argument is outside what the call accepts.
pub const BIROOT_ERROR_INVALID_ARGUMENT: biroot_status = 1;
/// Text could not be read. The message gives the line, the column and the cause.
pub const BIROOT_ERROR_PARSE: biroot_status = 2;
/// There are infinitely many real solutions.
pub const BIROOT_ERROR_INFINITE_SOLUTIONS: biroot_status = 3;
/// The input is past a stated limit or the memory budget.
pub const BIROOT_ERROR_LIMIT: biroot_status = 4;
/// The time limit passed.
pub const BIROOT_ERROR_TIMEOUT: biroot_status = 5;
/// biroot_context_cancel stopped the call.
pub const BIROOT_ERROR_CANCELLED: biroot_status = 6;
/// A fault of the library. Please report it.
pub const BIROOT_ERROR_INTERNAL: biroot_status = 7;

/// A BIROOT_VARIABLE_ constant.
pub type biroot_variable = i32;
/// The first variable.
pub const BIROOT_VARIABLE_X: biroot_variable = 0;
/// The second variable.
pub const BIROOT_VARIABLE_Y: biroot_variable = 1;

/// How a polynomial compares with zero: BIROOT_EQUAL to BIROOT_GREATER_EQUAL.
pub type biroot_comparison = i32;
/// p = 0
pub const BIROOT_EQUAL: biroot_comparison = 0;
/// p != 0
pub const BIROOT_NOT_EQUAL: biroot_comparison = 1;
/// p < 0
pub const BIROOT_LESS: biroot_comparison = 2;
/// p <= 0
pub const BIROOT_LESS_EQUAL: biroot_comparison = 3;
/// p > 0
pub const BIROOT_GREATER: biroot_comparison = 4;
/// p >= 0
pub const BIROOT_GREATER_EQUAL: biroot_comparison = 5;

/// A BIROOT_ALGORITHM_ constant. All solvers give the same solutions and multiplicities.
pub type biroot_algorithm = i32;
/// Certified subdivision, and where that does not finish, one projection and lifting. The default and the fastest.
pub const BIROOT_ALGORITHM_AUTO: biroot_algorithm = 0;
/// GRID: both projections, matched by signs.
pub const BIROOT_ALGORITHM_GRID: biroot_algorithm = 1;
/// M_RUR: a rational univariate representation from subresultants, in generic position.
pub const BIROOT_ALGORITHM_M_RUR: biroot_algorithm = 2;
/// G_RUR: gcds over the field of each abscissa.
pub const BIROOT_ALGORITHM_G_RUR: biroot_algorithm = 3;

/// A BIROOT_ISOLATOR_ constant.
pub type biroot_isolator = i32;
/// Root isolation in approximate arithmetic with proved bounds. The default and the fastest.
pub const BIROOT_ISOLATOR_AUTO: biroot_isolator = 0;
/// Root isolation by bisection with an exact Sturm sequence.
pub const BIROOT_ISOLATOR_STURM: biroot_isolator = 1;

/// A BIROOT_VECTORS_ constant.
pub type biroot_vectors = i32;
/// The widest vector instructions that the processor has. The default.
pub const BIROOT_VECTORS_AUTO: biroot_vectors = 0;
/// No vector instructions.
pub const BIROOT_VECTORS_PORTABLE: biroot_vectors = 1;
/// At most AVX2.
pub const BIROOT_VECTORS_AVX2: biroot_vectors = 2;

/// A BIROOT_PHASE_ constant.
pub type biroot_phase = i32;
/// No call runs, or its work has no phases.
pub const BIROOT_PHASE_IDLE: biroot_phase = 0;
/// Resultants.
pub const BIROOT_PHASE_PROJECTION: biroot_phase = 1;
/// Square-free factors and their real roots.
pub const BIROOT_PHASE_ISOLATION: biroot_phase = 2;
/// Finding the ordinates over each abscissa.
pub const BIROOT_PHASE_MATCHING: biroot_phase = 3;
/// Intersection multiplicities.
pub const BIROOT_PHASE_MULTIPLICITIES: biroot_phase = 4;
/// Narrowing intervals.
pub const BIROOT_PHASE_REFINEMENT: biroot_phase = 5;

/// An end of an edge: the index of a vertex, or a negative BIROOT_END_ constant for an end at infinity.
pub type biroot_end = i64;
/// x goes to minus infinity.
pub const BIROOT_END_LEFT: biroot_end = -1;
/// x goes to plus infinity.
pub const BIROOT_END_RIGHT: biroot_end = -2;
/// y goes to minus infinity, along a vertical line or asymptote.
pub const BIROOT_END_DOWN: biroot_end = -3;
/// y goes to plus infinity, along a vertical line or asymptote.
pub const BIROOT_END_UP: biroot_end = -4;

/// How many values of the other variable must satisfy a system: BIROOT_EXISTS or BIROOT_FOR_ALL.
pub type biroot_quantifier = i32;
/// At least one.
pub const BIROOT_EXISTS: biroot_quantifier = 0;
/// Every real number.
pub const BIROOT_FOR_ALL: biroot_quantifier = 1;

/// A BIROOT_OPTIMUM_ constant.
pub type biroot_optimum = i32;
/// The set is empty.
pub const BIROOT_OPTIMUM_INFEASIBLE: biroot_optimum = 0;
/// The function passes every bound.
pub const BIROOT_OPTIMUM_UNBOUNDED: biroot_optimum = 1;
/// The function comes as near to a value as one likes, but never takes or passes it.
pub const BIROOT_OPTIMUM_APPROACHED: biroot_optimum = 2;
/// The function takes its least or greatest value.
pub const BIROOT_OPTIMUM_ATTAINED: biroot_optimum = 3;

/// A Rust enum that crosses the boundary as an integer.
pub(super) trait Coded: Copy + 'static {
    const C_TYPE: &'static str;
    const CODES: &'static [(i32, Self)];

    fn decode(code: i32) -> Result<Self> {
        let found = Self::CODES.iter().find(|entry| entry.0 == code);
        found.map(|entry| entry.1).ok_or_else(|| Error::invalid(format!("{code} is not a {}", Self::C_TYPE)))
    }

    fn encode(self) -> i32;
}

/// The match makes the compiler check that every variant has a code.
macro_rules! coded {
    ($rust:ident, $c:ident, $($code:ident => $variant:ident),+ $(,)?) => {
        impl Coded for $rust {
            const C_TYPE: &'static str = stringify!($c);
            const CODES: &'static [($c, Self)] = &[$(($code, $rust::$variant)),+];

            fn encode(self) -> $c {
                match self {
                    $($rust::$variant => $code),+
                }
            }
        }
    };
}

coded!(ErrorKind, biroot_status,
    BIROOT_ERROR_INVALID_ARGUMENT => InvalidArgument, BIROOT_ERROR_PARSE => Parse,
    BIROOT_ERROR_INFINITE_SOLUTIONS => InfiniteSolutions, BIROOT_ERROR_LIMIT => Limit, BIROOT_ERROR_TIMEOUT => Timeout,
    BIROOT_ERROR_CANCELLED => Cancelled, BIROOT_ERROR_INTERNAL => Internal);
coded!(Variable, biroot_variable, BIROOT_VARIABLE_X => X, BIROOT_VARIABLE_Y => Y);
coded!(Quantifier, biroot_quantifier, BIROOT_EXISTS => Exists, BIROOT_FOR_ALL => ForAll);
coded!(Comparison, biroot_comparison,
    BIROOT_EQUAL => Equal, BIROOT_NOT_EQUAL => NotEqual, BIROOT_LESS => Less, BIROOT_LESS_EQUAL => LessEqual,
    BIROOT_GREATER => Greater, BIROOT_GREATER_EQUAL => GreaterEqual);
coded!(Algorithm, biroot_algorithm,
    BIROOT_ALGORITHM_AUTO => Auto, BIROOT_ALGORITHM_GRID => Grid, BIROOT_ALGORITHM_M_RUR => MRur,
    BIROOT_ALGORITHM_G_RUR => GRur);
coded!(Isolator, biroot_isolator, BIROOT_ISOLATOR_AUTO => Auto, BIROOT_ISOLATOR_STURM => Sturm);
coded!(Vectors, biroot_vectors,
    BIROOT_VECTORS_AUTO => Auto, BIROOT_VECTORS_PORTABLE => Portable, BIROOT_VECTORS_AVX2 => Avx2);
coded!(Phase, biroot_phase,
    BIROOT_PHASE_IDLE => Idle, BIROOT_PHASE_PROJECTION => Projection, BIROOT_PHASE_ISOLATION => Isolation,
    BIROOT_PHASE_MATCHING => Matching, BIROOT_PHASE_MULTIPLICITIES => Multiplicities,
    BIROOT_PHASE_REFINEMENT => Refinement);

pub(super) fn encode_end(end: End) -> biroot_end {
    match end {
        End::Vertex(index) => index as biroot_end,
        End::Left => BIROOT_END_LEFT,
        End::Right => BIROOT_END_RIGHT,
        End::Down => BIROOT_END_DOWN,
        End::Up => BIROOT_END_UP,
    }
}
