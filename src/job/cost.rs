//! What each kind of work takes, in nanoseconds, as it was measured on one core of an AMD EPYC with AVX2.
//!
//! A caller says what work it has and how much. Nothing is timed while the library runs, so an estimate is the same on every
//! machine. Estimates decide how many threads a loop gets, and when subdivision gives way to a resultant. They never change
//! an answer. The size of a polynomial is the number of its coefficients, and its height is the bits of the longest.

/// The estimate that keeps a loop on one thread, so that each task can spread its own work over the cores.
pub const ON_ONE_THREAD: f64 = 0.0;
/// The work that pays for one more thread. Starting and joining one measures about 100 µs.
pub const WORTH_A_THREAD: f64 = 200_000.0;
/// Small problems are handed to a thread in runs that take about this long.
pub const RUN_OF_PROBLEMS: f64 = 1e6;

// Integers and residues.

/// How the time of a product grows with its precision, in products of two limbs.
fn limb_products(bits: u64) -> f64 {
    (bits as f64 / 64.0).powf(1.6)
}

/// One product of two balls.
pub fn ball_product(bits: u64) -> f64 {
    40.0 + limb_products(bits)
}

/// Residues of long integers, by a tree of remainders.
pub fn long_residues(count: usize) -> f64 {
    200.0 * count as f64
}

/// One integer from its residues. The time for each prime stops growing at `saturation` primes, where a tree takes over.
pub fn chinese_remainder(primes: usize, saturation: usize) -> f64 {
    50.0 + primes as f64 * (10.0 + 0.5 * primes.min(saturation) as f64)
}

// Elimination. Each of these is for one prime, or one vector of primes.

/// Modular products of two vectors, each of which measures one nanosecond with its share of loads and stores.
pub fn vector_products(count: f64) -> f64 {
    count
}

/// Reducing two polynomials in one variable, and then their gcd.
pub fn modular_gcd([first, second]: [usize; 2], height: u64) -> f64 {
    let reduction = (first + second) as f64 * (20.0 + height as f64 / 64.0);
    reduction + first as f64 * (50.0 + second as f64 / 4.0)
}

/// The square-free factors of a polynomial in one variable, which take about three gcds.
pub fn modular_square_free(degree: usize, height: u64) -> f64 {
    3.0 * modular_gcd([degree; 2], height)
}

/// A gcd in y, over the roots of a polynomial in x.
pub fn modular_gcd_in_extension(extension_degree: usize, degree_y: usize) -> f64 {
    (extension_degree as f64 * (degree_y + 2) as f64).powi(2)
}

/// The image of the factors of a curve.
pub fn modular_components(size: f64) -> f64 {
    500.0 * size
}

// Real roots.

/// Isolating the roots on one half of the axis, at the least.
pub fn half_axis(terms: usize) -> f64 {
    4000.0 * terms as f64
}

/// Deciding one cell that doubles left open.
pub fn cell_in_long_arithmetic(terms: usize) -> f64 {
    20_000.0 + 500.0 * terms as f64
}

/// Narrowing one root from its bracket to the usual accuracy.
pub fn first_narrowing(degree: usize) -> f64 {
    100.0 * degree as f64
}

// Narrowing a number. Each of these takes the time of one `ball_product` at the precision that is wanted.

/// A number that is known through dense integer polynomials, by Newton's method.
pub fn narrowing_by_newton(product: f64, coefficients: usize) -> f64 {
    5.0 * product * coefficients as f64
}

/// A number that is known through terms which each need a long chain of products, such as a high power.
pub fn narrowing_by_terms(product: f64, terms: usize) -> f64 {
    100.0 * product * terms as f64
}

/// A point that subdivision found.
pub fn narrowing_in_the_plane(product: f64, coefficients: usize) -> f64 {
    (200.0 + product) * coefficients as f64
}

// Solving a pair.

/// Projection and lifting on dense input. The resultant has this degree and height, and Euclid's algorithm takes this many
/// products at each point of the interpolation.
pub fn elimination(degree: f64, height: f64, products_per_point: f64) -> f64 {
    8000.0 + 4000.0 * degree + 0.006 * degree * height * (products_per_point + degree / 8.0 + height / 16.0)
}

/// The solutions over one root of the resultant, besides narrowing that root. The size is that of both equations.
pub fn lifting(size: usize) -> f64 {
    150.0 * size as f64
}

/// Small pairs of factors, given the sum of the products of their two sizes.
pub fn pairs_of_factors(size_products: f64) -> f64 {
    200.0 * size_products
}

/// A whole system from its formula. It grows with the fourth power of the degree, from two conics upward.
pub fn system(degree: f64) -> f64 {
    50_000.0 * (degree.max(2.0) / 2.0).powi(4)
}

/// Two conics, or two cubic Bézier curves, that come in arrays.
const SMALL_PROBLEM: f64 = 6000.0;

/// Two equations in an array, each of this size.
pub fn pair_in_array(size: usize) -> f64 {
    SMALL_PROBLEM * (size as f64 / 9.0).powf(1.5)
}

/// Two Bézier curves in arrays, with these numbers of control points.
pub fn beziers_in_array([first, second]: [usize; 2]) -> f64 {
    2.0 * SMALL_PROBLEM * (first as f64 * second as f64 / 16.0).powf(1.5)
}

/// Two segments of paths. The share is the product of their numbers of control points, over that of two cubics.
pub fn pair_of_segments(share: f64) -> f64 {
    10_000.0 * share.powi(2)
}

// Subdivision, which counts its work in whole nanoseconds.

/// A walk adds its work to the common count, and polls, after this much.
pub const BETWEEN_REPORTS: u64 = 20_000;
/// The largest budget is about a day. Each walk that gives up adds a whole budget to one count, which must not overflow.
pub const LARGEST_BUDGET: f64 = 1e14;

/// Examining one cell with Taylor models of this order.
pub fn subdivision_cell(order: u64) -> u64 {
    5 * order * order
}

/// Expanding two polynomials with this many terms in all about the centre of a cell.
pub fn subdivision_expansion(terms: u64, degree: usize) -> u64 {
    300 + terms + 20 * terms.min(2 * degree as u64)
}

/// The whole search of a random system, whose cells grow in number with the square of the logarithm of the degree.
pub fn usual_subdivision(degree: usize, per_cell: u64) -> f64 {
    let doublings = f64::from(degree.ilog2() + 1);
    20.0 * doublings * doublings * per_cell as f64
}

/// The exact shifts that move two polynomials into the frame of a cell, where they have this height.
pub fn subdivision_frame(degree: f64, height: f64) -> f64 {
    degree * degree * (300.0 + degree * (8.0 + height / 200.0))
}

/// Bareiss's elimination on this many multiples of two polynomials around a point, whose low terms have this height.
pub fn local_elimination(rows: f64, height: f64) -> f64 {
    let words = rows * height / 128.0;
    rows.powi(3) * (20.0 + words * words / 2.0)
}

/// About half of what elimination would take to isolate and lift one real solution. Subdivision earns that by finding it.
pub fn solution_by_elimination(resultant_degree: u64) -> u64 {
    500 * resultant_degree
}

/// One polynomial and its slopes at a point, for a step of Newton's method.
pub fn newton_sample(degree: usize, bits: u64) -> f64 {
    2.0 * degree as f64 * limb_products(bits)
}

// Curves and arrangements.

/// Splitting polynomials of this size in all into square-free curves and vertical lines.
pub fn splitting_curves(size: usize) -> f64 {
    500.0 * size as f64
}

/// The whole outline of a curve.
pub fn outline(size: f64) -> f64 {
    1000.0 * size * size
}

/// The points of curves of this size in all on one vertical line, whose abscissa is algebraic.
pub fn line(size: f64) -> f64 {
    1000.0 * size
}

/// The same for a smooth curve, whose one multiple point on the line is known.
pub fn line_of_smooth(size: f64) -> f64 {
    500.0 * size
}

/// The branches over a strip, given the time of one of the curve's lines. Its abscissa is rational.
pub fn strip(line: f64) -> f64 {
    line / 4.0
}

/// The real roots of the resultant of two factors, given the time of one line of a factor.
pub fn abscissas_of_meetings(line: f64) -> f64 {
    3.0 * line
}

/// Solving two curves of an arrangement, and placing the solutions on their strands.
pub fn meetings(size: f64) -> f64 {
    100.0 * size * size
}

/// The least and the greatest ordinate of a small curve.
pub const HEIGHT_OF_CURVE: f64 = 10_000.0;
/// The points with a horizontal tangent of a small curve.
pub const TURNS_OF_CURVE: f64 = 20_000.0;
/// A point in one cell of an arrangement.
pub const POINT_OF_CELL: f64 = 10_000.0;
/// One edge of a picture as a polyline.
pub const DRAWN_EDGE: f64 = 100_000.0;

// Questions about formulas.

/// The sign of a polynomial at a point.
pub fn sign_of_polynomial(size: usize) -> f64 {
    100.0 * size as f64
}

/// The sign of a quantity with roots at a point.
pub const SIGN_OF_QUANTITY: f64 = 50_000.0;
/// The point or the value of one candidate for an optimum.
pub const CANDIDATE: f64 = 20_000.0;
/// The critical points of an objective along one curve.
pub const CRITICAL_POINTS: f64 = 100_000.0;

// A third variable.

/// Lifting over one point of the plane, or counting the solutions at one point of the parameters.
pub const LIFTING: f64 = 100_000.0;
