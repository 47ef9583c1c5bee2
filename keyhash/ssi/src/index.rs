//! Looking names up.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{ErrorKind, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use easel_core::{Error, Result, Text};

use crate::records::{FILE_FIELDS, FIXED_HEADER, Fields, HAS_LAYOUT, MAGIC};
use crate::{Entry, IndexedFile, LineLayout, Location};

/// A search reads the rest of a table at once when it is this small.
const PAGE: u64 = 4096;
/// The most memory for [`Index::probed`], counting the records alone.
const PROBED_BYTES: usize = 2 << 20;

/// Where the index of `source` belongs: its path with `.ssi` added.
pub fn index_path(source: impl AsRef<Path>) -> PathBuf {
    source.as_ref().with_added_extension("ssi")
}

/// An accession without its version: `PF00041` for `PF00041.24`. Gives `None` if it has none.
pub fn without_version(accession: &[u8]) -> Option<&[u8]> {
    let dot = accession.iter().rposition(|&byte| byte == b'.')?;
    let version = &accession[dot + 1..];
    let is_number = !version.is_empty() && version.iter().all(u8::is_ascii_digit);
    is_number.then_some(&accession[..dot])
}

/// Records of one size, each beginning with a key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Table {
    offset: u64,
    count: u64,
    key_width: u64,
    record_size: u64,
}

impl Table {
    /// How the key of one of its records compares with `key`.
    fn compare(&self, record: &[u8], key: &[u8]) -> Ordering {
        Fields(record).text(self.key_width).cmp(key)
    }

    /// Whether the table lies within the file, with room for `fields` bytes after each key.
    fn fits(&self, fields: u64, file_size: u64) -> bool {
        let end = self
            .count
            .checked_mul(self.record_size)
            .and_then(|size| size.checked_add(self.offset));
        self.count == 0
            || (self.record_size >= self.key_width + fields
                && end.is_some_and(|end| end <= file_size))
    }
}

/// An open index. Only its header is in memory, and a few records that searches have met.
#[doc(alias("ESL_SSI", "SSIReader"))]
#[derive(Debug)]
pub struct Index {
    file: File,
    path: PathBuf,
    files: Vec<IndexedFile>,
    offset_width: u64,
    names: Table,
    aliases: Table,
    /// Records by table and rank. Every search begins with the same few, so those are read only once.
    probed: HashMap<(Table, u64), Vec<u8>>,
}

impl Index {
    /// Opens the index at `path`, and checks its header against its size.
    ///
    /// # Errors
    /// If the file cannot be read, is not an index, or is cut short.
    #[doc(alias = "esl_ssi_Open")]
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref().to_owned();
        easel_core::guard_input(&path)?;
        let file = File::open(&path).map_err(|error| Error::new(error).in_file(&path))?;
        let mut index = Self {
            file,
            path,
            files: Vec::new(),
            offset_width: 8,
            names: Table::default(),
            aliases: Table::default(),
            probed: HashMap::new(),
        };
        index
            .read_header()
            .map_err(|error| error.in_file(&index.path))?;
        Ok(index)
    }

    /// Opens the index beside `source`, if there is one. An index older than its source is not used: that
    /// gives a [warning](easel_core::warnings) and `None`, so that the caller reads the source itself.
    ///
    /// A caller should still check that the record it finds has the name that it asked for.
    ///
    /// # Errors
    /// If the index cannot be read, or is damaged.
    pub fn for_source(source: impl AsRef<Path>) -> Result<Option<Self>> {
        let (source, path) = (source.as_ref(), index_path(&source));
        let index = match Self::open(&path) {
            Err(error) if error.io_kind() == Some(ErrorKind::NotFound) => return Ok(None),
            opened => opened?,
        };
        let modified = |path: &Path| {
            fs::metadata(path)
                .and_then(|about| about.modified())
                .map_err(|error| Error::new(error).in_file(path))
        };
        if modified(&path)? < modified(source)? {
            // Copying both files can reorder their times, so the index may be sound. There is no telling.
            let doubt = format!(
                "the index is older than {}, and is not used: make it again",
                source.display()
            );
            easel_core::warnings::report(index.error(doubt));
            return Ok(None);
        }
        Ok(Some(index))
    }

    fn read_header(&mut self) -> Result<()> {
        let size = self.file.metadata()?.len();
        let header = self.read_at(0, size.min(FIXED_HEADER + 3 * 8))?;
        let mut fields = Fields(&header);
        let magic = fields.number(4);
        let _flags = fields.number(4);
        let offset_width = fields.number(4);
        if magic != MAGIC || ![4, 8].contains(&offset_width) {
            return Err("this is not an SSI index".into());
        }
        // Each of these has an entry for the files, the names and the aliases, in that order.
        let counts = [2, 8, 8].map(|width| fields.number(width));
        let key_widths = [4; 3].map(|width| fields.number(width));
        let record_sizes = [4; 3].map(|width| fields.number(width));
        let [files, names, aliases] = std::array::from_fn(|table| Table {
            offset: fields.number(offset_width),
            count: counts[table],
            key_width: key_widths[table],
            record_size: record_sizes[table],
        });
        let is_whole = files.count > 0
            && files.fits(FILE_FIELDS, size)
            && names.fits(2 + 2 * offset_width + 8, size)
            && aliases.fits(names.key_width.max(1), size);
        if !is_whole {
            return Err("the index is damaged or cut short: make it again".into());
        }
        self.offset_width = offset_width;
        self.names = names;
        self.aliases = aliases;
        for number in 0..files.count {
            let record = self.read_records(files, number, 1)?;
            let mut fields = Fields(&record);
            let path = PathBuf::from(&*Text::decode(fields.text(files.key_width)));
            let [format, flags, bytes, residues] = [4; 4].map(|width| fields.number(width) as u32);
            let has_layout = u64::from(flags) & HAS_LAYOUT != 0 && residues > 0 && bytes > residues;
            self.files.push(IndexedFile {
                path,
                format,
                layout: has_layout.then_some(LineLayout { bytes, residues }),
            });
        }
        Ok(())
    }

    /// The index's own path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The files that it covers; there is at least one.
    pub fn files(&self) -> &[IndexedFile] {
        &self.files
    }

    /// The number of names, which is the number of records.
    pub fn name_count(&self) -> u64 {
        self.names.count
    }

    /// The number of aliases.
    pub fn alias_count(&self) -> u64 {
        self.aliases.count
    }

    /// The record that has `key` as its name, or failing that as an alias.
    ///
    /// # Errors
    /// If the index cannot be read, or is damaged.
    #[doc(alias("esl_ssi_FindName", "find_name"))]
    pub fn find(&mut self, key: &[u8]) -> Result<Option<Entry>> {
        let mut record = self.search(self.names, key)?;
        if record.is_none()
            && let Some(alias) = self.search(self.aliases, key)?
        {
            let name = Fields(&alias[self.aliases.key_width as usize..]).text(self.names.key_width);
            record = self.search(self.names, name)?;
        }
        record.map(|record| self.parse_entry(&record)).transpose()
    }

    /// The record whose alias is `accession` followed by a dot and a version, such as `PF00041.24`.
    /// Of several, it is the first in the order of their bytes.
    ///
    /// # Errors
    /// If the index cannot be read, or is damaged.
    pub fn find_any_version(&mut self, accession: &[u8]) -> Result<Option<Entry>> {
        let table = self.aliases;
        let prefix = [accession, b"."].concat();
        // Find the first alias that is not below the prefix.
        let (mut low, mut high) = (0, table.count);
        while low < high {
            let middle = low + (high - low) / 2;
            let record = self.read_records(table, middle, 1)?;
            if Fields(&record).text(table.key_width) < &prefix[..] {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        if low == table.count {
            return Ok(None);
        }
        let record = self.read_records(table, low, 1)?;
        let alias = Fields(&record).text(table.key_width);
        if without_version(alias) == Some(accession) {
            self.find(alias)
        } else {
            Ok(None)
        }
    }

    /// The entry at this place in the sorted order of names, from 0.
    ///
    /// # Errors
    /// If the index cannot be read, or is damaged.
    #[doc(alias = "esl_ssi_FindNumber")]
    pub fn entry(&mut self, rank: u64) -> Result<Option<Entry>> {
        if rank >= self.names.count {
            return Ok(None);
        }
        let record = self.read_records(self.names, rank, 1)?;
        self.parse_entry(&record).map(Some)
    }

    /// The error for an entry that does not lead to its record.
    pub fn mismatch(&self, name: &[u8]) -> Error {
        self.error(format!(
            "the index is out of date: {} is not as it says; make it again",
            Text::decode(name)
        ))
    }

    fn error(&self, message: String) -> Error {
        Error::new(message).in_file(&self.path)
    }

    fn parse_entry(&self, record: &[u8]) -> Result<Entry> {
        let mut fields = Fields(record);
        let name = Text::from(fields.text(self.names.key_width));
        let file = fields.number(2);
        let record_offset = fields.number(self.offset_width);
        let data_offset = fields.number(self.offset_width);
        let length = fields.number(8);
        if file >= self.files.len() as u64 {
            return Err(self.mismatch(&name));
        }
        Ok(Entry {
            name,
            location: Location {
                file: file as u16,
                record_offset,
                data_offset,
                length,
            },
        })
    }

    /// The record of `table` that has this key, by binary search.
    fn search(&mut self, table: Table, key: &[u8]) -> Result<Option<Vec<u8>>> {
        let mut low = 0;
        let mut high = table.count;
        while (high - low) * table.record_size > PAGE {
            let middle = low + (high - low) / 2;
            match self.probe(table, middle, key)? {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => return self.read_records(table, middle, 1).map(Some),
            }
        }
        if low == high {
            return Ok(None);
        }
        let page = self.read_records(table, low, high - low)?;
        let records: Vec<&[u8]> = page.chunks(table.record_size as usize).collect();
        let first = records.partition_point(|record| table.compare(record, key).is_lt());
        Ok(records
            .get(first)
            .filter(|record| table.compare(record, key).is_eq())
            .map(|record| record.to_vec()))
    }

    /// How the record at this `rank` of `table` compares with `key`.
    fn probe(&mut self, table: Table, rank: u64, key: &[u8]) -> Result<Ordering> {
        if let Some(record) = self.probed.get(&(table, rank)) {
            return Ok(table.compare(record, key));
        }
        let record = self.read_records(table, rank, 1)?;
        let order = table.compare(&record, key);
        if self.probed.len() * record.len() < PROBED_BYTES {
            self.probed.insert((table, rank), record);
        }
        Ok(order)
    }

    fn read_records(&mut self, table: Table, first: u64, count: u64) -> Result<Vec<u8>> {
        self.read_at(
            table.offset + first * table.record_size,
            count * table.record_size,
        )
    }

    fn read_at(&mut self, offset: u64, size: u64) -> Result<Vec<u8>> {
        let mut bytes = vec![0; size as usize];
        let read = self
            .file
            .seek(SeekFrom::Start(offset))
            .and_then(|_| self.file.read_exact(&mut bytes));
        read.map_err(|error| Error::new(error).in_file(&self.path))?;
        Ok(bytes)
    }
}
