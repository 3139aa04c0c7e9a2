//! The paper's own methods: GRID, M_RUR, G_RUR, the shear, and signs and counts from Sturm-Habicht sequences.
//!
//! From `fibre` it takes only the store of a pair's resultant and subresultants, and never the default solver's lift. So
//! where these solvers agree with that one, the evidence is independent. Imports `fibre` and the layers below it.

mod count;
pub mod g_rur;
pub mod grid;
pub mod m_rur;
mod multiplicity;
mod projection;
mod shear;
mod sign;

pub use count::count_in_fibre;
pub use multiplicity::find_multiplicities;
pub use shear::{locate_sheared, sheared_pair, slopes};
pub use sign::sign_at_point;
