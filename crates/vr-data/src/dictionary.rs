//! Numbering distinct texts.

use foldhash::HashMap;

use crate::error::{Error, Result};

/// Gives each distinct text a code, from 0 in order of first appearance.
#[derive(Debug, Default)]
pub(crate) struct Dictionary {
    codes: HashMap<String, u32>,
}

impl Dictionary {
    /// Makes room for one more text, or fails cleanly.
    pub(crate) fn reserve(&mut self) -> Result<()> {
        self.codes.try_reserve(1).map_err(Error::out_of_memory)
    }

    pub(crate) fn code(&mut self, text: &str) -> u32 {
        if let Some(&code) = self.codes.get(text) {
            return code;
        }
        let code = self.codes.len() as u32;
        self.codes.insert(text.to_owned(), code);
        code
    }

    /// The texts in ascending order, and for each code its text's place among them.
    pub(crate) fn into_sorted(self) -> (Vec<String>, Vec<u32>) {
        let mut entries: Vec<_> = self.codes.into_iter().collect();
        entries.sort_unstable();
        let mut ranks = vec![0; entries.len()];
        for (rank, (_, code)) in entries.iter().enumerate() {
            ranks[*code as usize] = rank as u32;
        }
        (entries.into_iter().map(|(text, _)| text).collect(), ranks)
    }
}
