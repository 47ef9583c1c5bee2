//! No output destroys an input, and no input changes unnoticed.
#![cfg(unix)]

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use easel_core::{Input, Output, Rereadable, Result, warnings};

/// A fresh folder with a file `db`.
fn folder_in(parent: &str, test: &str) -> PathBuf {
    let folder = Path::new(parent).join(format!("easel-{test}-{}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("db"), "old").unwrap();
    folder
}

fn folder(test: &str) -> PathBuf {
    folder_in(env!("CARGO_TARGET_TMPDIR"), test)
}

fn text(mut input: Input) -> Result<String> {
    let mut text = String::new();
    input.read_to_string(&mut text)?;
    Ok(text)
}

#[test]
fn an_input_is_refused_under_any_name_and_so_are_its_companions() {
    let folder = folder("names");
    let db = folder.join("db");
    std::os::unix::fs::symlink(&db, folder.join("soft")).unwrap();
    fs::hard_link(&db, folder.join("hard")).unwrap();
    for name in ["db.ssi", "db.h3m", "db.h3f"] {
        fs::write(folder.join(name), "old").unwrap();
    }
    for read in ["db", "db.h3m"] {
        let _input = Input::open(folder.join(read)).unwrap();
        for name in ["db", "soft", "hard", "./db", "db.ssi", "db.h3m", "db.h3f"] {
            let path = folder.join(name);
            assert!(Output::create(&path).is_err(), "{name}");
            assert!(Output::create_whole(&path).is_err(), "{name}");
            assert_eq!(fs::read(&path).unwrap(), b"old");
        }
        assert!(Output::replace(folder.join("db.ssi")).is_err());
        assert!(Output::replace_index(folder.join("db.ssi")).is_ok());
    }
    // Outside `run`, a file that has been closed is free again.
    assert!(Output::create(&db).is_ok());
}

#[test]
fn the_output_may_come_first() {
    let db = folder("order").join("db");
    let out = Output::create_whole(&db).unwrap();
    let error = Input::open(&db).unwrap_err().to_string();
    assert!(error.ends_with("db: this is both an input and an output"));
    drop(out);
    fs::write(db.with_extension("ssi"), "index").unwrap();
    let out = Output::replace(db.with_extension("ssi")).unwrap();
    assert!(Input::open(&db).is_err());
    drop(out);
    assert_eq!(text(Input::open(&db).unwrap()).unwrap(), "old");
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_under_dev_is_edited_in_place_like_any_other() {
    use std::io::Write;

    let folder = folder_in("/dev/shm", "in-place");
    let db = folder.join("db");
    let source = Rereadable::open(&db).unwrap();
    let mut out = Output::replace(&db).unwrap();
    write!(out, "{}er", text(source.input().unwrap()).unwrap()).unwrap();
    out.finish().unwrap();
    assert_eq!(fs::read(&db).unwrap(), b"older");
    assert_eq!(text(source.input().unwrap()).unwrap(), "old");
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn a_file_that_shrinks_grows_or_is_rewritten_is_an_error() {
    let db = folder("change").join("db");
    for changed in ["", "ol", "old and more", "new"] {
        fs::write(&db, "old").unwrap();
        // Two writes within one tick of the file system's clock would have the same time.
        let file = fs::File::options().write(true).open(&db).unwrap();
        file.set_modified(std::time::UNIX_EPOCH).unwrap();
        let source = Rereadable::open(&db).unwrap();
        fs::write(&db, changed).unwrap();
        let error = source.input().and_then(text).unwrap_err().to_string();
        assert!(error.ends_with("db: the file changed while it was being read"));
    }
}

#[test]
fn bgzf_without_its_end_block_gets_one_warning() {
    let header = b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0";
    let stored = b"\x27\0\x01\x09\0\xf6\xff123456789\x26\x39\xf4\xcb\x09\0\0\0";
    let end = b"\x1b\0\x03\0\0\0\0\0\0\0\0\0";
    let whole = [&header[..], stored, header, end].concat();
    let db = folder("bgzf").join("db");
    for (bytes, expected) in [(&whole[..], 0), (&whole[..whole.len() - 28], 1)] {
        fs::write(&db, bytes).unwrap();
        let source = Rereadable::open(&db).unwrap();
        for _ in 0..2 {
            assert_eq!(text(source.input().unwrap()).unwrap(), "123456789");
        }
        assert_eq!(warnings::take().len(), expected);
    }
}
