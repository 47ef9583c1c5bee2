//! Joining alignments of letters that share their consensus columns, as those made with one profile do.
//!
//! Between two consensus columns, a reference line has `~` columns (Infernal's local ends), then gap columns.

use crate::{Msa, Row, is_blank_symbol, masked};
use easel_core::Result;
use std::collections::HashSet;
use std::iter::repeat_n;

/// A number of insert columns of each kind.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Room {
    local: usize,
    gaps: usize,
}

/// The insert columns before each consensus column, and after the last.
fn rooms(reference: &[u8]) -> impl Iterator<Item = Room> {
    reference
        .split(|&symbol| !is_blank_symbol(symbol))
        .map(|run| {
            let local = run.iter().take_while(|&&symbol| symbol == b'~').count();
            Room {
                local,
                gaps: run.len() - local,
            }
        })
}

fn reference(msa: &Msa) -> Result<&[u8]> {
    Ok(msa
        .rf
        .as_ref()
        .ok_or("the alignment has no #=GC RF line to merge by")?)
}

/// Padding writes the letters `.` and `~`, so a part must hold letters.
fn check_part(part: &Msa) -> Result<()> {
    if part.alphabet.is_some() {
        return Err("only alignments of letters can be merged: textize them first".into());
    }
    part.validate()
}

/// A track's symbols in the consensus columns, unless it says something in an insert column.
fn consensus_part(symbols: &[u8], reference: &[u8]) -> Option<Vec<u8>> {
    let is_consensus: Vec<bool> = reference
        .iter()
        .map(|&symbol| !is_blank_symbol(symbol))
        .collect();
    let is_silent = symbols
        .iter()
        .zip(&is_consensus)
        .all(|(&symbol, &kept)| kept || is_blank_symbol(symbol));
    is_silent.then(|| masked(symbols, &is_consensus))
}

/// The columns of a merged alignment, and the annotation that its parts agree on. It needs no rows.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan {
    rooms: Vec<Room>,
    /// The first part's annotation, less what later parts lack or contradict.
    shared: Msa,
    dropped: Vec<String>,
}

impl Plan {
    /// Makes room for one more part.
    ///
    /// # Errors
    /// If the part holds codes or is not [valid](Msa::validate), or its reference line differs from
    /// that of the others in more than its gaps.
    pub fn include(&mut self, part: &Msa) -> Result<()> {
        check_part(part)?;
        let theirs = reference(part)?;
        if theirs
            .windows(2)
            .any(|pair| pair[1] == b'~' && pair[0] != b'~' && is_blank_symbol(pair[0]))
        {
            return Err("in the #=GC RF line, a '~' follows a gap".into());
        }
        if self.rooms.is_empty() {
            self.rooms = rooms(theirs).collect();
            let comments = part.comments.clone();
            let notes = part.notes.clone();
            let tracks = part.tracks.clone();
            self.shared = Msa {
                comments,
                notes,
                tracks,
                weighted: false,
                ..part.subset(|_| false)
            };
        }
        let ours = reference(&self.shared)?.to_vec();
        if consensus_part(&ours, &ours) != consensus_part(theirs, theirs) {
            return Err(
                "the #=GC RF line differs from that of the first alignment in more than its gaps"
                    .into(),
            );
        }
        for (room, needed) in self.rooms.iter_mut().zip(rooms(theirs)) {
            *room = Room {
                local: room.local.max(needed.local),
                gaps: room.gaps.max(needed.gaps),
            };
        }
        self.drop_what_differs(part, |symbols, tag| {
            let counterpart = part.all_tracks().find(|track| track.0 == tag);
            let counterpart = counterpart.and_then(|(_, symbols)| consensus_part(symbols, theirs));
            counterpart.is_some() && counterpart == consensus_part(symbols, &ours)
        });
        Ok(())
    }

    fn drop_what_differs(&mut self, part: &Msa, track_agrees: impl Fn(&[u8], &[u8]) -> bool) {
        let Plan {
            shared, dropped, ..
        } = self;
        // Says whether a piece of annotation stays, and notes it down if it does not.
        let mut keeps = |what: &dyn std::fmt::Display, agrees: bool| {
            if !agrees {
                dropped.push(what.to_string());
            }
            agrees
        };
        for (tag, ours, theirs) in [
            ("ID", &mut shared.name, &part.name),
            ("AC", &mut shared.accession, &part.accession),
            ("DE", &mut shared.description, &part.description),
            ("AU", &mut shared.author, &part.author),
        ] {
            ours.take_if(|text| !keeps(&tag, Some(&*text) == theirs.as_ref()));
        }
        for (tag, ours, theirs) in [
            ("GA", &mut shared.gathering, part.gathering),
            ("NC", &mut shared.noise, part.noise),
            ("TC", &mut shared.trusted, part.trusted),
        ] {
            if *ours != Default::default() && !keeps(&tag, *ours == theirs) {
                *ours = Default::default();
            }
        }
        if !shared.comments.is_empty() && !keeps(&"comments", shared.comments == part.comments) {
            shared.comments.clear();
        }
        let their_notes = HashSet::<_>::from_iter(&part.notes);
        shared
            .notes
            .retain(|note| keeps(&note.tag, their_notes.contains(note)));
        shared
            .tracks
            .retain(|track| keeps(&track.tag, track_agrees(&track.symbols, &track.tag)));
        let Msa {
            ss_cons,
            sa_cons,
            pp_cons,
            mm,
            ..
        } = shared;
        for (tag, track) in [
            ("SS_cons", ss_cons),
            ("SA_cons", sa_cons),
            ("PP_cons", pp_cons),
            ("MM", mm),
        ] {
            track.take_if(|symbols| !keeps(&tag, track_agrees(symbols, tag.as_bytes())));
        }
    }

    /// The number of columns that the parts so far need.
    pub fn width(&self) -> usize {
        self.rooms
            .iter()
            .map(|room| room.local + room.gaps + 1)
            .sum::<usize>()
            .saturating_sub(1)
    }

    /// The tags of the first part's annotation that the others do not all share.
    pub fn dropped(&self) -> &[String] {
        &self.dropped
    }

    /// The merged alignment, without its rows.
    ///
    /// # Errors
    /// If no part has been included.
    pub fn annotation(&self) -> Result<Msa> {
        let mut merged = self.shared.clone();
        let padding = self.padding(&self.shared)?;
        let Msa {
            rf,
            ss_cons,
            sa_cons,
            pp_cons,
            mm,
            tracks,
            ..
        } = &mut merged;
        // These lines mark the columns of local ends with `~`, where the others have a plain gap.
        for symbols in [rf, ss_cons, sa_cons].into_iter().flatten() {
            *symbols = padding.pad(symbols, |_| *b"~.");
        }
        for symbols in [pp_cons, mm]
            .into_iter()
            .flatten()
            .chain(tracks.iter_mut().map(|track| &mut track.symbols))
        {
            *symbols = padding.track(symbols);
        }
        Ok(merged)
    }

    /// The columns to add to a part that has been included. An insertion is split in its middle;
    /// those at the ends stay next to the consensus.
    ///
    /// # Errors
    /// If the part has no reference line, or does not fit the plan.
    pub fn padding(&self, part: &Msa) -> Result<Padding> {
        let needed: Vec<Room> = rooms(reference(part)?).collect();
        let fits = |(has, room): (&Room, &Room)| has.local <= room.local && has.gaps <= room.gaps;
        if needed.len() != self.rooms.len() || !needed.iter().zip(&self.rooms).all(fits) {
            return Err("the alignment does not fit the plan: include it first".into());
        }
        let mut additions = Vec::new();
        let mut start = 0;
        for (at, (has, room)) in needed.iter().zip(&self.rooms).enumerate() {
            let split = |length: usize| match at {
                0 => 0,
                _ if at + 1 == self.rooms.len() => length,
                _ => length / 2,
            };
            let local = room.local - has.local;
            let gaps = room.gaps - has.gaps;
            if local > 0 {
                additions.push((start + split(has.local), Room { local, gaps: 0 }));
            }
            if gaps > 0 {
                additions.push((start + has.local + split(has.gaps), Room { local: 0, gaps }));
            }
            start += has.local + has.gaps + 1;
        }
        Ok(Padding { additions })
    }

    /// Joins the rows of the parts, all of which have been included.
    ///
    /// # Errors
    /// If a part holds codes, or does not fit the plan.
    pub fn merge(&self, parts: impl IntoIterator<Item = Msa>) -> Result<Msa> {
        let mut merged = self.annotation()?;
        for mut part in parts {
            check_part(&part)?;
            let padding = self.padding(&part)?;
            merged.row_note_order.append(&mut part.row_note_order);
            merged.row_track_order.append(&mut part.row_track_order);
            for mut row in part.rows {
                for symbols in row.all_tracks_mut() {
                    *symbols = padding.track(symbols);
                }
                merged.rows.push(Row {
                    residues: padding.row(&row.residues),
                    weight: 1.0,
                    ..row
                });
            }
        }
        Ok(merged)
    }
}

/// The columns that one part lacks.
#[derive(Clone, Debug, PartialEq)]
pub struct Padding {
    /// What to add before which column, from left to right.
    additions: Vec<(usize, Room)>,
}

impl Padding {
    /// Widens a row with gaps; beyond the ends of a fragment, with missing data.
    pub fn row(&self, letters: &[u8]) -> Vec<u8> {
        let leading = letters.iter().take_while(|&&letter| letter == b'~').count();
        let trailing = letters
            .iter()
            .rev()
            .take_while(|&&letter| letter == b'~')
            .count();
        let is_outside =
            |column| (leading > 0 && column <= leading) || column > letters.len() - trailing;
        self.pad(
            letters,
            |column| if is_outside(column) { *b"~~" } else { *b".." },
        )
    }

    /// Widens a track with gaps.
    pub fn track(&self, symbols: &[u8]) -> Vec<u8> {
        self.pad(symbols, |_| *b"..")
    }

    /// `fillers` gives the symbols for the two kinds of column that are added before a column.
    fn pad(&self, symbols: &[u8], fillers: impl Fn(usize) -> [u8; 2]) -> Vec<u8> {
        let mut padded = Vec::new();
        let mut copied = 0;
        for &(column, added) in &self.additions {
            let [local, gap] = fillers(column);
            padded.extend_from_slice(&symbols[copied..column]);
            padded.extend(repeat_n(local, added.local).chain(repeat_n(gap, added.gaps)));
            copied = column;
        }
        padded.extend_from_slice(&symbols[copied..]);
        padded
    }
}
