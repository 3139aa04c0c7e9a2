//! Factoring in Z[x]: modulo a prime, then modulo a power of it, and then van Hoeij's lattice to join those factors.

mod hensel;
mod knapsack;
mod lattice;
mod modular;
mod strides;
#[cfg(test)]
mod tests;

pub use strides::irreducible_factors;
