//! The names of variables, and the sets of them that nodes share.

use std::sync::Arc;

pub type Name = Arc<str>;

/// Distinct names in the order of their bytes.
#[derive(Clone, Debug, Default)]
pub struct Names(Option<Arc<[Name]>>);

impl Names {
    pub fn one(name: Name) -> Self {
        Names(Some([name].into()))
    }

    pub fn as_slice(&self) -> &[Name] {
        self.0.as_deref().unwrap_or_default()
    }

    fn includes(&self, other: &Names) -> bool {
        let (own, others) = (self.as_slice(), other.as_slice());
        std::ptr::eq(own, others) || others.iter().all(|name| own.binary_search(name).is_ok())
    }

    /// It shares one of the two if that has all the names.
    pub fn union(self, other: &Names) -> Names {
        if self.includes(other) {
            return self;
        }
        if other.includes(&self) {
            return other.clone();
        }
        let mut all = [self.as_slice(), other.as_slice()].concat();
        all.sort();
        all.dedup();
        Names(Some(all.into()))
    }
}
