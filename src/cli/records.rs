//! Cuts the input of a batch into requests: JSON Lines with any line ends, or the items of one JSON array.
//!
//! Comment lines, the lines of a code fence and a byte-order mark are passed over.

use std::io::{self, BufRead, BufReader, Read};

use crate::question::MAX_INPUT_BYTES;

const BUFFER_BYTES: usize = 1 << 16;
const BYTE_ORDER_MARK: [u8; 3] = [0xef, 0xbb, 0xbf];
/// A line that starts with one of these is a comment or a fence. No JSON value does.
const REMARKS: &[u8] = b"#/%`~";

/// One request, not yet checked to be JSON.
pub struct Record {
    /// The line on which it starts, from 1.
    pub line: u64,
    /// None if it was too long to keep.
    pub text: Option<Vec<u8>>,
}

/// Where a byte stands in a JSON text.
#[derive(Default)]
struct Nesting {
    depth: usize,
    in_string: bool,
    escaped: bool,
}

impl Nesting {
    fn pass(&mut self, byte: u8) {
        match byte {
            _ if self.escaped => self.escaped = false,
            b'\\' if self.in_string => self.escaped = true,
            b'"' => self.in_string = !self.in_string,
            b'[' | b'{' if !self.in_string => self.depth += 1,
            b']' | b'}' if !self.in_string => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
    }

    fn is_outside(&self) -> bool {
        self.depth == 0 && !self.in_string
    }
}

pub struct Records<R> {
    input: BufReader<R>,
    line: u64,
    after_return: bool,
    /// Whether the bracket of an array of requests is open.
    in_array: bool,
    /// The bytes taken so far.
    pub taken: u64,
}

fn ends_line(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

impl<R: Read> Records<R> {
    pub fn new(input: R) -> Self {
        let input = BufReader::with_capacity(BUFFER_BYTES, input);
        Records { input, line: 1, after_return: false, in_array: false, taken: 0 }
    }

    fn peek(&mut self) -> io::Result<Option<u8>> {
        Ok(self.input.fill_buf()?.first().copied())
    }

    /// Takes the next byte if it is `wanted`.
    fn take_if(&mut self, wanted: impl FnOnce(u8) -> bool) -> io::Result<Option<u8>> {
        let Some(byte) = self.peek()?.filter(|&byte| wanted(byte)) else { return Ok(None) };
        self.input.consume(1);
        self.taken += 1;
        self.line += u64::from(byte == b'\r' || byte == b'\n' && !self.after_return);
        self.after_return = byte == b'\r';
        Ok(Some(byte))
    }

    fn skip_while(&mut self, skipped: impl Fn(u8) -> bool) -> io::Result<()> {
        while self.take_if(&skipped)?.is_some() {}
        Ok(())
    }

    /// Whether a whole request is at hand. Otherwise the next read may block.
    pub fn is_ready(&self) -> bool {
        let rest = self.input.buffer().trim_ascii_start();
        let is_request = rest.first().is_some_and(|first| b"{[\"".contains(first));
        is_request && rest.iter().copied().any(ends_line)
    }

    /// Passes all that stands between two requests.
    fn skip_filling(&mut self) -> io::Result<()> {
        loop {
            let in_array = self.in_array;
            let is_blank = |byte: u8| byte.is_ascii_whitespace() || BYTE_ORDER_MARK.contains(&byte);
            self.skip_while(|byte| is_blank(byte) || in_array && byte == b',')?;
            if self.take_if(|byte| REMARKS.contains(&byte))?.is_some() {
                self.skip_while(|byte| !ends_line(byte))?;
            } else if self.take_if(|byte| in_array && byte == b']')?.is_some() {
                self.in_array = false;
            } else {
                return Ok(());
            }
        }
    }

    pub fn next(&mut self) -> io::Result<Option<Record>> {
        self.skip_filling()?;
        let mut text = Vec::new();
        // A request that is a list holds strings. So a bracket before another bracket, or before the end of its line,
        // opens an array of requests.
        if !self.in_array && self.take_if(|byte| byte == b'[')?.is_some() {
            self.skip_while(|byte| byte == b' ' || byte == b'\t')?;
            if self.peek()?.is_some_and(|next| next == b'[' || next == b'{' || ends_line(next)) {
                let line = self.line;
                self.skip_while(|byte| byte.is_ascii_whitespace())?;
                if self.peek()? == Some(b'"') {
                    return self.value(line, b"[".to_vec()).map(Some);
                }
                self.in_array = true;
                return self.next();
            }
            text.push(b'[');
        }
        if text.is_empty() && self.peek()?.is_none() {
            return Ok(None);
        }
        if self.in_array { self.value(self.line, text) } else { self.rest_of_line(text) }.map(Some)
    }

    fn rest_of_line(&mut self, mut text: Vec<u8>) -> io::Result<Record> {
        while let Some(byte) = self.take_if(|byte| !ends_line(byte))? {
            keep(&mut text, byte);
        }
        Ok(finished(self.line, text))
    }

    /// Completes a value, over any number of lines.
    fn value(&mut self, line: u64, mut text: Vec<u8>) -> io::Result<Record> {
        let mut nesting = Nesting::default();
        text.iter().for_each(|&byte| nesting.pass(byte));
        while let Some(byte) = self.take_if(|byte| !(nesting.is_outside() && b",]".contains(&byte)))? {
            nesting.pass(byte);
            keep(&mut text, byte);
            if nesting.is_outside() && b"]}\"".contains(&byte) {
                break;
            }
        }
        Ok(finished(line, text))
    }
}

/// Keeps one byte more than the limit, which shows that it was passed.
fn keep(text: &mut Vec<u8>, byte: u8) {
    if text.len() as u64 <= MAX_INPUT_BYTES {
        text.push(byte);
    }
}

fn finished(line: u64, text: Vec<u8>) -> Record {
    Record { line, text: (text.len() as u64 <= MAX_INPUT_BYTES).then_some(text) }
}
