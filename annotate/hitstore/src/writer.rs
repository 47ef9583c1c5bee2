//! Changing a store: the lock, and the commit that every change ends in.

mod import;
mod load;
mod update;

use crate::disk::manifest::{self, Manifest};
use crate::disk::table::{self, TableWriter};
use crate::disk::{catalog, hits};
use crate::{Database, Query, Side, Store};
use easel_core::{Error, Result};
use easel_motifset::Match;
pub use load::Loaded;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
pub use update::Updated;

const LOCK: &str = "LOCK";

/// The one handle that may change a store. Each change happens whole or not at all, even if the process is
/// killed, and readers go on undisturbed.
pub struct Writer {
    folder: PathBuf,
    store: Store,
    /// The system releases it when the process ends, however that happens.
    _lock: File,
}

/// The state that a change is building.
struct Draft<'a> {
    folder: &'a Path,
    manifest: Manifest,
}

impl Writer {
    /// Opens the store in `folder`, or starts one if the folder is empty or missing. It is an error if
    /// another writer has it.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
        let folder = folder.as_ref();
        let located = |error: std::io::Error| Error::from(error).in_file(folder);
        let is_store = || folder.join(manifest::FILE).exists();
        fs::create_dir_all(folder).map_err(located)?;
        let mut files = fs::read_dir(folder)
            .map_err(located)?
            .flatten()
            .map(|file| file.file_name());
        if files.any(|name| name != LOCK && name != manifest::DRAFT) && !is_store() {
            return Err(Error::new("the folder is neither a hit store nor empty").in_file(folder));
        }
        // Windows will not lock a file that is open only for appending.
        let lock = File::options()
            .create(true)
            .read(true)
            .append(true)
            .open(folder.join(LOCK));
        let lock = lock.map_err(located)?;
        lock.try_lock().map_err(|error| match error {
            TryLockError::WouldBlock => {
                Error::new("another writer is changing the store").in_file(folder)
            }
            TryLockError::Error(error) => located(error),
        })?;
        if !is_store() {
            Manifest::default().commit(folder)?;
        }
        Ok(Self {
            folder: folder.to_owned(),
            store: Store::open(folder)?,
            _lock: lock,
        })
    }

    /// The store as it is now.
    pub fn store(&self) -> &Store {
        &self.store
    }

    /// Removes a database and its hits. Fails if there is none of that name.
    pub fn remove(&mut self, name: &str) -> Result<()> {
        self.change(|_, Draft { manifest, .. }| {
            let place = manifest
                .place_of(name)
                .ok_or_else(|| format!("there is no database {name}"))?;
            manifest.databases.remove(place);
            manifest
                .pairs
                .retain(|(sequences, motifs), _| sequences != name && motifs != name);
            Ok(())
        })
    }

    /// Saves a query as `name`, such as `$X`, without running it. The queries that it uses must exist, and
    /// must not lead back to it.
    pub fn save_query(&mut self, name: &str, query: &Query) -> Result<()> {
        self.change(|_, draft| query.save(name, &mut draft.manifest.queries))
    }

    /// Forgets every saved query.
    pub fn reset_queries(&mut self) -> Result<()> {
        self.change(|_, draft| {
            draft.manifest.queries.clear();
            Ok(())
        })
    }

    /// Lets `edit` make a new state from the present one, and commits it if that succeeds.
    fn change<T>(&mut self, edit: impl FnOnce(&Store, &mut Draft) -> Result<T>) -> Result<T> {
        let mut draft = Draft {
            folder: &self.folder,
            manifest: self.store.manifest.clone(),
        };
        draft.manifest.generation += 1;
        let outcome = edit(&self.store, &mut draft)
            .and_then(|value| draft.manifest.commit(&self.folder).map(|()| value));
        // Even a commit that reports a failure may have happened: the disk decides what is in use.
        self.store = Store::open(&self.folder)?;
        self.sweep();
        outcome
    }

    /// Removes the tables that are no longer used, or that a failed or killed writer left. Any that
    /// cannot be removed now are harmless, and are tried again next time.
    fn sweep(&self) {
        let used: Vec<_> = self
            .store
            .manifest
            .extents()
            .map(|used| table::path_of(&self.folder, used.number))
            .collect();
        let Ok(files) = fs::read_dir(&self.folder) else {
            return;
        };
        for file in files.flatten() {
            let path = file.path();
            let number = path
                .file_stem()
                .and_then(|stem| stem.to_str()?.parse().ok());
            if number.is_some_and(|number| path == table::path_of(&self.folder, number))
                && !used.contains(&path)
            {
                let _ = fs::remove_file(path);
            }
        }
    }
}

impl Draft<'_> {
    fn new_table(&mut self) -> Result<TableWriter> {
        self.manifest.tables += 1;
        TableWriter::create(self.folder, self.manifest.tables)
    }

    /// Adds or replaces a database; `records` are in the order of their names.
    fn put_database(
        &mut self,
        name: &str,
        side: Side,
        records: &[catalog::Record],
    ) -> Result<Database> {
        let names_only =
            side == Side::Motif && records.iter().all(|record| record.content.is_empty());
        let is_pending = |record: &&catalog::Record| {
            !names_only && record.entry.generation > self.manifest.searched
        };
        let pending = records.iter().filter(is_pending).count();
        let extent = catalog::write(self.new_table()?, records)?;
        let database = Database {
            name: name.to_owned(),
            side,
            entries: records.len(),
            pending,
            names_only,
            extent,
        };
        let databases = &mut self.manifest.databases;
        databases.retain(|other| other.name != name);
        databases.insert(
            databases.partition_point(|other| other.name.as_str() < name),
            database.clone(),
        );
        Ok(database)
    }

    /// Replaces the hits between two databases by those that `hits_of` gives for each sequence.
    fn put_hits(
        &mut self,
        sequences: &Database,
        motifs: &Database,
        hits_of: impl FnMut(usize) -> Result<Vec<Match>>,
    ) -> Result<()> {
        let extent = hits::write(
            self.new_table()?,
            (sequences.entries, motifs.entries),
            hits_of,
        )?;
        self.manifest
            .pairs
            .insert((sequences.name.clone(), motifs.name.clone()), extent);
        Ok(())
    }
}
