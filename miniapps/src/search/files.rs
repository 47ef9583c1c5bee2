//! The files that a search writes beside its report: tables, and the alignment of `-A`.

use std::io::Write;
use std::path::Path;

use easel_alphabet::Alphabet;
use easel_core::{Output, Result, Text, warn};
use easel_getopts::Options;
use easel_hmm::Layout;
use easel_msa::Msa;
use easel_msafile::Format;
use easel_tophits::{GffWriter, Table, TopHits};

use super::comments::Origin;
use crate::alignment_files;
use crate::build_options::value;

/// How a reader can tell that a table is whole.
#[derive(Clone, Copy, PartialEq)]
enum Proof {
    /// It ends with a comment, so it can be written as the search goes.
    Tail,
    /// It takes its place only when it is finished.
    Presence,
}

const TABLES: [(&str, Table, Proof); 9] = [
    ("--tblout", Table::Targets, Proof::Tail),
    ("--domtblout", Table::Domains, Proof::Tail),
    ("--pfamtblout", Table::Pfam, Proof::Tail),
    ("--dfamtblout", Table::Pfam, Proof::Presence),
    ("--aliscoresout", Table::ColumnScores, Proof::Presence),
    ("--tsvout", Table::Tsv, Proof::Presence),
    ("--jsonout", Table::Json, Proof::Presence),
    ("--gffout", Table::Gff, Proof::Presence),
    ("--bedout", Table::Bed, Proof::Presence),
];

struct TableFile {
    table: Table,
    proof: Proof,
    out: Output,
}

/// The tables that the options ask for.
pub(super) struct Tables {
    files: Vec<TableFile>,
    have_headings: bool,
    gff: GffWriter,
}

impl Tables {
    pub(super) fn create(options: &Options) -> Result<Self> {
        let mut files = Vec::new();
        for (name, table, proof) in TABLES {
            let Some(path) = value::<&Path>(options, name)? else {
                continue;
            };
            let out = match proof {
                Proof::Tail => Output::create(path)?,
                Proof::Presence => Output::create_whole(path)?,
            };
            files.push(TableFile { table, proof, out });
        }
        Ok(Self {
            files,
            have_headings: false,
            gff: GffWriter::default(),
        })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    pub(super) fn need_alignments(&self) -> bool {
        self.files.iter().any(|file| file.table != Table::Targets)
    }

    pub(super) fn write(&mut self, hits: &TopHits) -> Result<()> {
        for TableFile { table, out, .. } in &mut self.files {
            match table {
                Table::Gff => self.gff.write(out, hits)?,
                _ => table.write(out, hits, !self.have_headings)?,
            }
            out.flush()?;
        }
        self.have_headings = true;
        Ok(())
    }

    pub(super) fn finish(self, origin: Origin) -> Result<()> {
        for TableFile {
            table,
            proof,
            mut out,
        } in self.files
        {
            // These two are not valid without their first line, even if there was no query.
            if !self.have_headings && matches!(table, Table::Tsv | Table::Gff) {
                table.write(&mut out, &TopHits::default(), true)?;
            }
            if proof == Proof::Tail {
                origin.write_tail(&mut out)?;
            }
            out.finish()?;
        }
        Ok(())
    }
}

/// The file of `-A`, and how its alignments are made.
pub(super) struct AlignmentFile {
    out: Output,
    format: Format,
    alphabet: Alphabet,
    has_all_columns: bool,
    most_rows: usize,
}

impl AlignmentFile {
    /// `None` if no alignment is asked for.
    pub(super) fn create(options: &Options, alphabet: &Alphabet) -> Result<Option<Self>> {
        let Some(path) = value::<&Path>(options, "-A")? else {
            return Ok(None);
        };
        // Pfam's format is Stockholm's with one line for each row.
        let usual = if options.is_on("--notextw") {
            Format::Pfam
        } else {
            Format::Stockholm
        };
        Ok(Some(Self {
            format: alignment_files::format(options, "--aliformat")?.unwrap_or(usual),
            out: Output::create_whole(path)?,
            alphabet: alphabet.clone(),
            has_all_columns: options.is_on("--allcol"),
            most_rows: options.optional("--seq_limit")?.unwrap_or(usize::MAX),
        }))
    }

    /// The alignment of the included domains, if there are any.
    pub(super) fn align(&self, hits: &TopHits) -> Result<Option<Msa>> {
        let members = hits.members(&self.alphabet).take(self.most_rows);
        let members: Vec<_> = members.collect::<Result<_>>()?;
        if members.is_empty() {
            return Ok(None);
        }
        let mut layout = Layout::new(&self.alphabet, hits.query.length);
        layout.all_columns = self.has_all_columns || !hits.has_long_targets();
        let mut msa = layout.align(members)?;
        let given = |text: &Text| (!text.is_empty()).then(|| text.clone());
        msa.name = given(&hits.query.name);
        msa.accession = given(&hits.query.accession);
        msa.description = given(&hits.query.description);
        Ok(Some(msa))
    }

    /// The line for the report that says what is saved.
    pub(super) fn note(&self, msa: Option<&Msa>) -> String {
        let Some(msa) = msa else {
            return "# No hits satisfy inclusion thresholds; no alignment saved".into();
        };
        let rows = msa.rows.len();
        // `Debug` escapes a line break in the name.
        let name = format!("{:?}", self.out.name()).replace('"', "");
        format!("# Alignment of {rows} hits satisfying inclusion thresholds saved to: {name}")
    }

    pub(super) fn write(&mut self, mut msa: Msa, origin: Origin) -> Result<()> {
        if let Some(name) = msa.repeated_name() {
            let targets = origin.targets.display();
            warn(format!(
                "{targets}: more than one target gives a row named {name}"
            ));
        }
        msa.author = Some(author(origin.program));
        easel_msafile::write(&mut self.out, &msa, self.format)?;
        Ok(self.out.flush()?)
    }

    pub(super) fn finish(self) -> Result<()> {
        self.out.finish()
    }
}

/// The `#=GF AU` of an alignment that `program` made.
pub fn author(program: &str) -> Text {
    format!("{program} (HMMER 3.4)").into()
}
