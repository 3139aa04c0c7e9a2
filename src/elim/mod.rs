//! Elimination: resultants, subresultant sequences, gcds and factors. The main variable is y.
//!
//! Imports `poly`, `arith` and `job`.

mod boot;
mod bounds;
mod components;
mod cosets;
mod euclid;
mod extension;
mod factor;
mod gcd;
mod gcd2;
mod lifting;
mod modular;
mod multivariate;
mod reduction;
mod segmented;
mod sequence;
mod sieve;
mod subresultant;

pub use components::evident_factors;
pub use extension::{Branch, gcd_over_roots};
pub use factor::irreducible_factors;
pub use gcd::{SquareFree, gcd, square_free_factors};
pub use gcd2::{gcd2, split_content, square_free_factors2, square_free_part2};
pub use multivariate::coprime_basis;
pub use sequence::{At, Sequence, modified_variations, positive_remainder};
pub use sieve::{lack_rational_abscissa, lack_rational_ordinate, lacks_rational_root};
pub use subresultant::{resultant, resultant_power, subresultants};
