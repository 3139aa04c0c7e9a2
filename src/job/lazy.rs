//! Values computed at most once and shared between threads, whose waiting can be cancelled.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, TryLockError};
use std::time::Duration;

use super::{Job, Result};

/// How long a thread sleeps between looks at a value that another is computing.
const NAP: Duration = Duration::from_micros(20);

/// Locks data that is replaced whole, and so is sound even if a holder panicked.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn lock_polling<'a, T>(job: &Job, mutex: &'a Mutex<T>) -> Result<MutexGuard<'a, T>> {
    loop {
        match mutex.try_lock() {
            Ok(guard) => return Ok(guard),
            Err(TryLockError::Poisoned(poisoned)) => return Ok(poisoned.into_inner()),
            Err(TryLockError::WouldBlock) => {
                job.poll()?;
                std::thread::sleep(NAP);
            }
        }
    }
}

/// A value made on first use. A failed attempt leaves it unmade.
#[derive(Debug)]
pub struct Lazy<T> {
    value: OnceLock<T>,
    making: Mutex<()>,
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Lazy { value: OnceLock::new(), making: Mutex::new(()) }
    }
}

impl<T> Lazy<T> {
    /// The value, if it has been made.
    pub fn made(&self) -> Option<&T> {
        self.value.get()
    }

    pub fn get(&self, job: &Job, make: impl FnOnce() -> Result<T>) -> Result<&T> {
        if let Some(value) = self.value.get() {
            return Ok(value);
        }
        let _turn = lock_polling(job, &self.making)?;
        if let Some(value) = self.value.get() {
            return Ok(value);
        }
        let value = make()?;
        Ok(self.value.get_or_init(|| value))
    }
}

/// How many values a `Memo` keeps, so that a long-lived number does not grow with every question asked of it.
const MEMO_CAPACITY: usize = 48;

/// The latest few values, each made on the first use of its key.
#[derive(Debug)]
pub struct Memo<K, V>(Mutex<Vec<(K, V)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(Mutex::new(Vec::new()))
    }
}

impl<K: PartialEq + Clone, V: Clone> Memo<K, V> {
    pub fn get(&self, job: &Job, key: &K, make: impl FnOnce() -> Result<V>) -> Result<V> {
        let mut known = lock_polling(job, &self.0)?;
        if let Some((_, value)) = known.iter().find(|(k, _)| k == key) {
            return Ok(value.clone());
        }
        let value = make()?;
        if known.len() == MEMO_CAPACITY {
            known.remove(0);
        }
        known.push((key.clone(), value.clone()));
        Ok(value)
    }
}
