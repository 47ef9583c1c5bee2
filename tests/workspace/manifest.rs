//! The crates, as Cargo reads their manifests.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use easel_rs::json::Value;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The top folders, lowest layer first.
pub const LAYERS: [&str; 13] = [
    "easel",
    "keyhash",
    "util",
    "accel",
    "alphabet",
    "stats",
    "scorematrix",
    "msa",
    "sqio",
    "plan7",
    "annotate",
    "serve",
    "bindings",
];

/// Every package of the workspace.
pub static PACKAGES: LazyLock<Vec<Crate>> = LazyLock::new(|| {
    let command = ["metadata", "--offline", "--no-deps", "--format-version=1"];
    let metadata = Value::parse(cargo(Path::new(ROOT), &command)).unwrap();
    list(&metadata, "packages").iter().map(Crate::new).collect()
});

/// Every crate but the umbrella and the programs, layer by layer.
pub static CRATES: LazyLock<Vec<&Crate>> = LazyLock::new(|| {
    let mut crates: Vec<&Crate> = PACKAGES.iter().collect();
    crates.retain(|one| one.name != "rs" && one.name != "miniapps");
    crates.sort_by_key(|one| (one.layer(), &one.folder));
    assert!(crates.len() > 40);
    crates
});

/// Crates are named without their `easel-`.
#[derive(Default)]
pub struct Crate {
    pub name: String,
    pub folder: String,
    pub job: String,
    pub required: Vec<String>,
    pub optional: Vec<String>,
    pub for_tests: Vec<String>,
    pub features: Vec<String>,
    pub examples: Vec<String>,
    /// All that Cargo says of it.
    pub metadata: Value,
}

impl Crate {
    fn new(package: &Value) -> Self {
        let manifest = Path::new(text(package, "manifest_path"));
        let folder = manifest.parent().unwrap().strip_prefix(ROOT).unwrap();
        let mut one = Self {
            name: short_name(package),
            folder: folder.to_str().unwrap().into(),
            job: text(package, "description").into(),
            metadata: package.clone(),
            ..Self::default()
        };
        for dependency in list(package, "dependencies") {
            if dependency["kind"].as_str() == Some("dev") {
                one.for_tests.push(short_name(dependency));
            } else if dependency["optional"].as_bool() == Some(true) {
                one.optional.push(short_name(dependency));
            } else {
                one.required.push(short_name(dependency));
            }
        }
        for (feature, _) in package["features"].as_object().unwrap() {
            one.features.push(feature.clone());
        }
        for target in list(package, "targets") {
            if target["kind"][0].as_str() == Some("example") {
                one.examples.push(short_name(target));
            }
        }
        one
    }

    pub fn named(name: &str) -> &'static Self {
        let found = CRATES.iter().find(|one| one.name == name);
        found.unwrap_or_else(|| panic!("{name} is not one of our libraries"))
    }

    pub fn layer(&self) -> usize {
        let top = self.folder.split('/').next().unwrap();
        let found = LAYERS.iter().position(|&layer| layer == top);
        found.unwrap_or_else(|| panic!("{top} is not a layer"))
    }

    /// This crate and all that it needs with no features.
    pub fn closure(&self) -> BTreeSet<&str> {
        let mut names = BTreeSet::from([self.name.as_str()]);
        for name in &self.required {
            names.extend(Self::named(name).closure());
        }
        names
    }

    pub fn path(&self, file: &str) -> PathBuf {
        Path::new(ROOT).join(&self.folder).join(file)
    }

    /// The text of one of its files; empty if there is none.
    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap_or_default()
    }

    /// The text of all the Rust files below one of its folders.
    pub fn rust_in(&self, folder: &str) -> String {
        let mut text = String::new();
        let mut pending = vec![self.path(folder)];
        while let Some(path) = pending.pop() {
            if let Ok(entries) = fs::read_dir(&path) {
                pending.extend(entries.map(|entry| entry.unwrap().path()));
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                text += &fs::read_to_string(path).unwrap();
            }
        }
        text
    }
}

fn short_name(item: &Value) -> String {
    text(item, "name").trim_start_matches("easel-").to_string()
}

fn text<'a>(value: &'a Value, key: &str) -> &'a str {
    value[key].as_str().unwrap()
}

fn list<'a>(value: &'a Value, key: &str) -> &'a [Value] {
    value[key].as_array().unwrap()
}

/// The output of a Cargo command, which must succeed.
pub fn cargo(folder: &Path, arguments: &[&str]) -> String {
    let done = Command::new(env!("CARGO"))
        .args(arguments)
        .current_dir(folder)
        .output()
        .unwrap();
    let stdout = String::from_utf8_lossy(&done.stdout).into_owned();
    let stderr = String::from_utf8_lossy(&done.stderr);
    assert!(
        done.status.success(),
        "cargo {arguments:?}: {stdout}{stderr}"
    );
    stdout
}
