//! Choosing and ordering rows.

use crate::msa::in_order;
use crate::{Msa, Row};
use easel_core::{Result, Text};
use std::collections::HashMap;

impl Msa {
    /// Keeps the rows at these distinct positions, in this order. All other annotation stays.
    ///
    /// # Panics
    /// If a position is repeated or out of range.
    pub fn keep_rows(&mut self, positions: &[usize]) {
        let mut waiting: Vec<Option<Row>> = self.rows.drain(..).map(Some).collect();
        for &position in positions {
            match waiting.get_mut(position).and_then(Option::take) {
                Some(row) => self.rows.push(row),
                None => panic!(
                    "row {position} is chosen twice, or is not among the {}",
                    waiting.len()
                ),
            }
        }
    }

    /// A new alignment of the rows that `keep` accepts, as Easel makes it: comments and the alignment's own
    /// notes and unnamed tracks are left behind, since they may speak of the rows that went.
    #[doc(alias("esl_msa_SequenceSubset", "select"))]
    pub fn subset(&self, mut keep: impl FnMut(usize) -> bool) -> Msa {
        let rows: Vec<Row> = (0..self.rows.len())
            .filter(|&at| keep(at))
            .map(|at| self.rows[at].clone())
            .collect();
        self.with_only(rows)
    }

    /// Like [`Self::subset`], but moves the rows and copies none. It keeps those that are true in `keep`.
    ///
    /// # Panics
    /// Unless `keep` has one place for each row.
    pub fn into_subset(mut self, keep: &[bool]) -> Msa {
        let places = keep.len();
        let count = self.rows.len();
        assert!(
            places == count,
            "the mask has {places} places for {count} rows"
        );
        let mut rows = std::mem::take(&mut self.rows);
        let mut keep = keep.iter();
        rows.retain(|_| keep.next() == Some(&true));
        self.with_only(rows)
    }

    /// The alignment of these rows, with the annotation that a subset keeps.
    fn with_only(&self, rows: Vec<Row>) -> Msa {
        // The tags keep the order in which the rows that stay would first write them.
        let notes = rows
            .iter()
            .flat_map(|row| in_order(row.notes.iter().map(|n| &n.tag), &self.row_note_order));
        let tracks = rows
            .iter()
            .flat_map(|row| in_order(row.tracks.iter().map(|t| &t.tag), &self.row_track_order));
        Msa {
            row_note_order: in_order(notes, &[]).into_iter().cloned().collect(),
            row_track_order: in_order(tracks, &[]).into_iter().cloned().collect(),
            rows,
            alphabet: self.alphabet.clone(),
            name: self.name.clone(),
            accession: self.accession.clone(),
            description: self.description.clone(),
            author: self.author.clone(),
            rf: self.rf.clone(),
            mm: self.mm.clone(),
            ss_cons: self.ss_cons.clone(),
            sa_cons: self.sa_cons.clone(),
            pp_cons: self.pp_cons.clone(),
            comments: Vec::new(),
            notes: Vec::new(),
            tracks: Vec::new(),
            ..*self
        }
    }

    /// The position of each named row.
    ///
    /// # Errors
    /// If a name is absent, listed twice, or borne by two rows.
    pub fn find_rows(&self, names: &[Text]) -> Result<Vec<usize>> {
        // Each name has its row's position, or else the reason why it cannot be asked for.
        let mut index: HashMap<&Text, Result<usize, &str>> =
            HashMap::with_capacity(self.rows.len());
        for (position, row) in self.rows.iter().enumerate() {
            if index.insert(&row.name, Ok(position)).is_some() {
                index.insert(&row.name, Err("names more than one row"));
            }
        }
        let mut positions = Vec::with_capacity(names.len());
        for name in names {
            let found = index.insert(name, Err("is listed twice"));
            match found.unwrap_or(Err("is not in the alignment")) {
                Ok(position) => positions.push(position),
                Err(fault) => return Err(format!("sequence {name} {fault}").into()),
            }
        }
        Ok(positions)
    }

    /// Groups the rows by what their notes of this tag say. Gives each text with its rows' positions,
    /// in the order of first appearance.
    ///
    /// # Errors
    /// If a row has no such note.
    pub fn group_by_note(&self, tag: &str) -> Result<Vec<(Text, Vec<usize>)>> {
        let mut groups: Vec<(Text, Vec<usize>)> = Vec::new();
        let mut group_of: HashMap<&[u8], usize> = HashMap::new();
        for (position, row) in self.rows.iter().enumerate() {
            let Some(note) = row.notes.iter().find(|note| note.tag == tag) else {
                return Err(format!("{} has no #=GS {tag} line", row.name).into());
            };
            let text = note.text.trim_ascii();
            let group = *group_of.entry(text).or_insert(groups.len());
            if group == groups.len() {
                groups.push((text.into(), Vec::new()));
            }
            groups[group].1.push(position);
        }
        Ok(groups)
    }

    /// The first name that two rows share.
    pub fn repeated_name(&self) -> Option<&Text> {
        let mut seen = std::collections::HashSet::with_capacity(self.rows.len());
        self.rows
            .iter()
            .map(|row| &row.name)
            .find(|&name| !seen.insert(name))
    }
}
