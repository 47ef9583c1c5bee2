//! What an opaque handle points to.
//!
//! A handle holds a counted reference. A call clones that, and lets go of the handle's lock before it
//! works. So a job keeps its queries and a hit its results, whatever C frees. Sequences, alignments and
//! profiles are copied when they are changed while shared, so a running search never sees a change.

use std::sync::{Arc, Mutex};

use easel_daemon::Client;
use easel_plan7::{Alphabet, Builder, Hmm, Model, Msa, Sq};

use crate::boundary::{array, guard, lock};
use crate::error::{Error, Result};
use crate::iterate::Iteration;
use crate::job::Job;
use crate::read::Reader;
use crate::results::Results;

/// C's `easel_object`.
pub struct Handle(pub(crate) Mutex<Object>);

/// An `easel_object *` that the caller is to free.
pub type NewHandle = Option<Box<Handle>>;

pub(crate) type Shared<T> = Arc<Mutex<T>>;

#[derive(Clone)]
pub(crate) enum Object {
    Alphabet(Alphabet),
    Sequence(Arc<Sq>),
    Alignment(Arc<Msa>),
    Profile(Arc<Hmm>),
    /// A profile that keeps its tables from one search to the next.
    Prepared(Model),
    Reader(Shared<Reader>),
    Builder(Arc<Builder>),
    Job(Shared<Job>),
    Connection(Shared<Client>),
    Iteration(Shared<Iteration>),
    Hits(Shared<Results>),
    /// With the hit's lasting number among the results.
    Hit(Shared<Results>, usize),
    /// With that, and the domain's place in the hit.
    Domain(Shared<Results>, usize, usize),
}

pub(crate) fn shared<T>(value: T) -> Shared<T> {
    Arc::new(Mutex::new(value))
}

impl Object {
    /// What a handle holds at this moment.
    pub(crate) fn of(handle: Option<&Handle>) -> Result<Self> {
        Ok(lock(&required(handle)?.0).clone())
    }

    /// What each of an array of handles holds.
    ///
    /// # Safety
    /// Unless it is null, `handles` points to `count` pointers, each null or a live handle.
    pub(crate) unsafe fn all_of(
        handles: *const Option<&Handle>,
        count: usize,
    ) -> Result<Vec<Self>> {
        // SAFETY: the C interface. The caller vouches for the array.
        let handles = unsafe { array(handles, count) }?;
        handles.iter().copied().map(Self::of).collect()
    }

    pub(crate) fn into_handle(self) -> NewHandle {
        Some(Box::new(Handle(Mutex::new(self))))
    }

    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Alphabet(_) => "alphabet",
            Self::Sequence(_) => "sequence",
            Self::Alignment(_) => "alignment",
            Self::Profile(_) => "profile",
            Self::Prepared(_) => "prepared profile",
            Self::Reader(_) => "reader",
            Self::Builder(_) => "builder",
            Self::Job(_) => "job",
            Self::Connection(_) => "connection",
            Self::Iteration(_) => "iteration",
            Self::Hits(_) => "hits",
            Self::Hit(..) => "hit",
            Self::Domain(..) => "domain",
        }
    }

    /// The error for this object in a place that takes another kind.
    pub(crate) fn is_not(&self, expected: &str) -> Error {
        let found = self.kind();
        Error::wrong_type(format!(
            "expected {expected}, but the object is of kind '{found}'"
        ))
    }

    pub(crate) fn into_sequence(self) -> Result<Arc<Sq>> {
        match self {
            Self::Sequence(sq) => Ok(sq),
            other => Err(other.is_not("a sequence")),
        }
    }

    pub(crate) fn into_builder(self) -> Result<Arc<Builder>> {
        match self {
            Self::Builder(builder) => Ok(builder),
            other => Err(other.is_not("a builder")),
        }
    }

    pub(crate) fn into_results(self) -> Result<Shared<Results>> {
        match self {
            Self::Hits(results) => Ok(results),
            other => Err(other.is_not("hits")),
        }
    }

    pub(crate) fn hmm(&self) -> Result<&Hmm> {
        match self {
            Self::Profile(hmm) => Ok(hmm),
            Self::Prepared(model) => Ok(model.hmm()),
            other => Err(other.is_not("a profile")),
        }
    }
}

impl From<Sq> for Object {
    fn from(sq: Sq) -> Self {
        Self::Sequence(Arc::new(sq))
    }
}

impl From<Msa> for Object {
    fn from(msa: Msa) -> Self {
        Self::Alignment(Arc::new(msa))
    }
}

impl From<Hmm> for Object {
    fn from(hmm: Hmm) -> Self {
        Self::Profile(Arc::new(hmm))
    }
}

pub(crate) fn required(handle: Option<&Handle>) -> Result<&Handle> {
    handle.ok_or_else(|| Error::wrong_type("an object is NULL"))
}

/// Frees an object. What other objects share with it lives on.
#[unsafe(no_mangle)]
pub extern "C" fn easel_free(object: NewHandle) {
    // There is no way to return an error, but a panic must still stop here.
    guard(|| {
        drop(object);
        Ok(())
    });
}
