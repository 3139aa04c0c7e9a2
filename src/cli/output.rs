//! Where answers go. Long ones are written as they are made, so that none is held twice.

use std::io::{self, Write};

/// An answer up to this long is printed whole or not at all.
const HELD_BYTES: usize = 1 << 20;

/// A stream whose start is held back, so that an error can still take the answer's place.
pub struct Spool<W> {
    out: W,
    held: Vec<u8>,
    has_sent: bool,
}

impl<W: Write> Spool<W> {
    pub fn new(out: W) -> Self {
        Spool { out, held: Vec::new(), has_sent: false }
    }

    /// Whether a part of the answer is out. Otherwise dropping this prints nothing.
    pub fn has_sent(&self) -> bool {
        self.has_sent
    }
}

impl<W: Write> Write for Spool<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.held.len() + bytes.len() > HELD_BYTES {
            self.flush()?;
        }
        let taken = bytes.len().min(HELD_BYTES);
        self.held.extend_from_slice(&bytes[..taken]);
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.has_sent = true;
        self.out.write_all(&self.held)?;
        self.held.clear();
        self.out.flush()
    }
}

/// Adds to a text that has to wait in memory. Fails with `OutOfMemory` where that would pass the limit, or fill the memory.
pub struct Bounded<'a> {
    pub text: &'a mut Vec<u8>,
    pub limit: Option<u64>,
}

impl Write for Bounded<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let is_too_long = self.limit.is_some_and(|limit| (self.text.len() + bytes.len()) as u64 > limit);
        if is_too_long || self.text.try_reserve(bytes.len()).is_err() {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        self.text.extend_from_slice(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
