//! The record of a job.

use easel_core::Result;
use easel_http::Field;
use easel_json::Value;
use easel_stopwatch::Date;

use crate::entropy;
use crate::formats::{joined, object};
use crate::parameters::Parameters;
use crate::program::Program;

/// The error of a job that its owner has stopped.
pub const CANCELLED: &str = "the job was cancelled";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Pending,
    Running,
    Done,
    Failed,
}

impl Status {
    pub const ALL: [Self; 4] = [Self::Pending, Self::Running, Self::Done, Self::Failed];

    pub fn word(self) -> &'static str {
        match self {
            Self::Pending => "PEND",
            Self::Running => "RUN",
            Self::Done => "DONE",
            Self::Failed => "ERROR",
        }
    }

    pub fn is_over(self) -> bool {
        matches!(self, Self::Done | Self::Failed)
    }
}

/// All that is known of a job, but for its query and its hits.
#[derive(Clone, Debug, Default)]
pub struct Job {
    pub id: String,
    pub program: Program,
    /// What was posted, without the query.
    pub parameters: Parameters,
    /// The name of the uploaded file, if the query came as `file`.
    pub file: Option<String>,
    /// The name of its query, if it has just one. The first release stored none.
    pub query_name: Option<String>,
    /// Whether the API numbers its queries. It does so for any `file`, even one of one protein.
    pub is_batch: bool,
    /// How many queries it has.
    pub queries: usize,
    pub warnings: Vec<String>,
    pub created: Date,
    pub finished: Option<Date>,
    pub status: Status,
    /// Why it failed.
    pub error: Option<String>,
    /// How often it has been started again after a stop of the server.
    pub restarts: usize,
    /// A summary of each finished query or round.
    pub parts: Vec<Value>,
    /// The share of the current search that is done. This is not stored.
    pub progress: f64,
}

/// A random UUID: 122 bits from the operating system.
pub fn new_id() -> Result<String> {
    let mut bytes = [0; 16];
    entropy::fill(&mut bytes)?;
    // The other six bits say that it is of version 4, and of the usual variant.
    bytes[6] = (bytes[6] & 0x0f) | 0x40;
    bytes[8] = (bytes[8] & 0x3f) | 0x80;
    let digits = format!("{:032X}", u128::from_be_bytes(bytes));
    Ok([0..8, 8..12, 12..16, 16..20, 20..32]
        .map(|group| &digits[group])
        .join("-"))
}

/// Whether `text` has the form of an id, and so is safe as the name of a file.
pub fn is_id(text: &str) -> bool {
    text.split('-').map(str::len).eq([8, 4, 4, 4, 12])
        && text
            .bytes()
            .all(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'F' | b'-'))
}

impl Job {
    /// Whether its results are numbered, as `ID.N`.
    pub fn has_parts(&self) -> bool {
        self.is_batch || self.program == Program::Jackhmmer
    }

    /// Whether it is many searches, and so must not keep single ones waiting.
    pub fn is_long(&self) -> bool {
        self.queries > 1 || self.program == Program::Jackhmmer
    }

    pub fn is_cancelled(&self) -> bool {
        self.error.as_deref() == Some(CANCELLED)
    }

    /// What the API calls result `number`.
    pub fn part_id(&self, number: usize) -> String {
        if self.has_parts() {
            format!("{}.{number}", self.id)
        } else {
            self.id.clone()
        }
    }

    /// Its address, below the root.
    pub fn route(&self) -> String {
        match self.program {
            program if !program.is_search() => format!("{}/{}", program.route(), self.id),
            _ if self.has_parts() => format!("results/{}", self.id),
            _ => format!("results/{}/score", self.id),
        }
    }

    /// The status, as the API gives it. The last of `result` is the round or query in hand.
    pub fn document(&self) -> Value {
        let mut result = Vec::new();
        for (number, part) in (1..).zip(&self.parts) {
            let head = object! { "uuid": self.part_id(number), "status": Status::Done.word() };
            result.push(joined(head, part));
        }
        let progress = match self.status {
            Status::Done => 1.0,
            _ => (self.progress * 100.0).floor() / 100.0,
        };
        if !self.status.is_over() {
            result.push(
                object! { "uuid": self.part_id(result.len() + 1), "status": self.status.word() },
            );
        }
        object! {
            "job_id": &self.id,
            "algo": self.program.name(),
            "status": self.status.word(),
            "progress": progress,
            "created": self.created.iso(),
            "file": self.file.as_ref(),
            "error": self.error.as_ref(),
            "warnings": self.warnings.clone(),
            "result": result,
        }
    }

    /// What is stored.
    pub fn to_record(&self) -> Value {
        let pair = |field: &Field| {
            (
                field.name.clone(),
                Value::String(self.parameters.text(&field.name).unwrap_or_default()),
            )
        };
        object! {
            "id": &self.id,
            "program": self.program.name(),
            "parameters": Value::Object(self.parameters.0.iter().map(pair).collect()),
            "file": self.file.as_ref(),
            "query": self.query_name.as_ref(),
            "batch": self.is_batch,
            "queries": self.queries,
            "warnings": self.warnings.clone(),
            "created": self.created.0,
            "finished": self.finished.map(|date| date.0),
            "status": self.status.word(),
            "error": self.error.as_ref(),
            "restarts": self.restarts,
            "parts": self.parts.clone(),
        }
    }

    /// `None` if the record is damaged.
    pub fn from_record(record: &Value) -> Option<Self> {
        let text = |value: &Value| value.as_str().map(String::from);
        let field = |(name, value): &(String, Value)| Some(Field::new(name, value.as_str()?));
        let list = |key: &str| record[key].as_array().unwrap_or_default();
        Some(Self {
            id: text(&record["id"]).filter(|id| is_id(id))?,
            program: Program::named(record["program"].as_str()?)?,
            parameters: Parameters(
                record["parameters"]
                    .as_object()?
                    .iter()
                    .map(field)
                    .collect::<Option<_>>()?,
            ),
            file: text(&record["file"]),
            query_name: text(&record["query"]),
            is_batch: record["batch"].as_bool()?,
            queries: record["queries"].as_u64()? as usize,
            warnings: list("warnings").iter().filter_map(text).collect(),
            created: Date(record["created"].as_u64()?),
            finished: record["finished"].as_u64().map(Date),
            status: Status::ALL
                .into_iter()
                .find(|status| record["status"].as_str() == Some(status.word()))?,
            error: text(&record["error"]),
            restarts: record["restarts"].as_u64()? as usize,
            parts: list("parts").to_vec(),
            progress: 0.0,
        })
    }
}
