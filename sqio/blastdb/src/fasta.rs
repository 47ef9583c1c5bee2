//! A database as a stream of FASTA text.

use std::io::{self, Read};
use std::vec;

use easel_core::Result;

use crate::volume::{Records, Volume};

/// About this much text is made at a time.
const BATCH: usize = 32 << 10;

pub(crate) struct Fasta {
    waiting: vec::IntoIter<Volume>,
    /// The volume that is being read. Only its files are open.
    records: Option<Records>,
    in_record: bool,
    text: Vec<u8>,
    /// How much of `text` has been given out.
    given: usize,
}

impl Fasta {
    pub(crate) fn new(volumes: Vec<Volume>) -> Self {
        Self {
            waiting: volumes.into_iter(),
            records: None,
            in_record: false,
            text: Vec::new(),
            given: 0,
        }
    }

    pub(crate) fn of_records(records: Records) -> Self {
        let mut fasta = Self::new(Vec::new());
        fasta.records = Some(records);
        fasta
    }

    /// Makes the next batch of text, which is empty at the end.
    fn refill(&mut self) -> Result<()> {
        self.text.clear();
        self.given = 0;
        while self.text.len() < BATCH {
            let Some(records) = &mut self.records else {
                match self.waiting.next() {
                    Some(volume) => self.records = Some(Records::open(&volume)?),
                    None => break,
                }
                continue;
            };
            if !self.in_record {
                self.text.push(b'>');
                if !records.begin_record(&mut self.text)? {
                    self.text.pop();
                    self.records = None;
                    continue;
                }
                self.text.push(b'\n');
            }
            let is_complete = records.read_letters(&mut self.text)?;
            self.in_record = !is_complete;
            if is_complete {
                self.text.push(b'\n');
            }
        }
        Ok(())
    }
}

impl Read for Fasta {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        if self.given == self.text.len()
            && let Err(error) = self.refill()
        {
            // Half a record must not come out if the caller tries again.
            self.text.clear();
            return Err(error.into());
        }
        let count = (&self.text[self.given..]).read(into)?;
        self.given += count;
        Ok(count)
    }
}
