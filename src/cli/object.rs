//! A JSON object that is written entry by entry.

use std::io::{self, Write};

use serde_json::Value;

use crate::failure::{Failure, Result};

pub struct Object<W> {
    out: W,
    is_empty: bool,
}

fn written(outcome: io::Result<()>) -> Result<()> {
    outcome.map_err(|error| Failure::writing(&error))
}

impl<W: Write> Object<W> {
    pub fn open(mut out: W) -> Result<Self> {
        written(out.write_all(b"{"))?;
        Ok(Object { out, is_empty: true })
    }

    fn mark(&mut self, punctuation: &str) -> Result<()> {
        written(self.out.write_all(punctuation.as_bytes()))
    }

    fn value(&mut self, value: &Value) -> Result<()> {
        written(serde_json::to_writer(&mut self.out, value).map_err(io::Error::from))
    }

    fn key(&mut self, key: &str) -> Result<()> {
        if !std::mem::take(&mut self.is_empty) {
            self.mark(",")?;
        }
        self.value(&key.into())?;
        self.mark(":")
    }

    pub fn entry(&mut self, key: &str, value: impl Into<Value>) -> Result<()> {
        self.key(key)?;
        self.value(&value.into())
    }

    /// Holds one item at a time. If one fails, the list is still closed, so that an error can follow it.
    pub fn list(&mut self, key: &str, items: impl Iterator<Item = Result<Value>>) -> Result<()> {
        self.key(key)?;
        self.mark("[")?;
        let outcome = items.enumerate().try_for_each(|(index, item)| {
            let item = item?;
            self.mark(if index == 0 { "" } else { "," })?;
            self.value(&item)
        });
        outcome.and(self.mark("]"))
    }

    /// Also ends the line.
    pub fn close(mut self) -> Result<()> {
        self.mark("}\n")
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn an_error_can_follow_a_list_that_failed() {
        let mut text = Vec::new();
        let mut object = Object::open(&mut text).unwrap();
        let items = [Ok(1.into()), Ok(2.into()), Err(Failure::invalid("no third")), Ok(4.into())];
        let failure = object.list("items", items.into_iter()).unwrap_err();
        object.entry("error", failure.to_json()).unwrap();
        object.close().unwrap();
        let expected = json!({"items": [1, 2], "error": {"code": "invalid_argument", "message": "no third"}});
        assert_eq!(serde_json::from_slice::<Value>(&text).unwrap(), expected);
    }
}
