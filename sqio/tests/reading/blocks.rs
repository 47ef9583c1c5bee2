//! Reading in blocks gives the records, the error and the warnings that reading one by one does.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use easel_core::Input;
use easel_core::chores::{Chore, Crew, with_crew};
use easel_random::Random;
use easel_sq::Sq;
use easel_sqio::{Options, Reader, Result, Window, Windows, warnings};

use crate::support::{SAMPLES, quiet, random_records, wrapped};

/// Records, then the error if there is one, then the warnings.
type Account = (Vec<Sq>, Option<String>, Vec<String>);

fn account(name: &Path, read: impl FnOnce(&mut Vec<Sq>) -> Result<()>) -> Account {
    let mut records = Vec::new();
    let error = read(&mut records).err().map(|error| error.to_string());
    let own = warnings::take()
        .into_iter()
        .filter(|warning| warning.file.as_deref() == Some(name));
    (
        records,
        error,
        own.map(|warning| warning.to_string()).collect(),
    )
}

fn compare(name: &Path, sizes: &[usize], open: impl Fn() -> Result<Reader>) -> Account {
    let expected = account(name, |records| {
        for sq in open()? {
            records.push(sq?.view().to_sq());
        }
        Ok(())
    });
    for &size in sizes {
        let found = account(name, |records| {
            for block in open()?.blocks(size) {
                records.extend(block?.iter().map(|sq| sq.to_sq()));
            }
            Ok(())
        });
        assert_eq!(found, expected, "{size}");
    }
    expected
}

#[cfg(feature = "alphabet")]
fn in_codes(reader: Reader) -> Result<Reader> {
    reader.digital(&easel_sqio::Alphabet::dna())
}

#[cfg(not(feature = "alphabet"))]
fn in_codes(reader: Reader) -> Result<Reader> {
    Ok(reader)
}

/// This is one test, since all threads' warnings wait in one place.
#[test]
fn blocks_are_what_a_reader_gives() {
    let path =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("blocks-{}", std::process::id()));
    for sample in SAMPLES {
        let open = || Reader::new(Input::from_bytes(sample, &path)?);
        assert_eq!(compare(&path, &[1, 1000], open).0.len(), 2);
    }

    let intruders = [
        "-",
        ".",
        "*",
        "E",
        "7",
        "\0",
        "\n\n",
        "\n# note\n",
        "\n>\n",
        "\n>ss_pred\nCCH9\n",
        ">x\n",
        "\n\u{feff}>y\n",
        " ",
        "\u{1}",
    ];
    let mut random = Random::new(19);
    let mut errors = 0;
    let mut warned = 0;
    for round in 0..150 {
        let records = [(); 3]
            .map(|()| random_records(&mut random, b"ACGTacgtN", 300))
            .concat();
        let ending = ["\n", "\n", "\r\n", "\r"][round % 4];
        let mut text = wrapped(&records, ending, || 60).into_bytes();
        for _ in 0..random.roll(5) {
            let place = 20 + random.roll(text.len() - 20);
            text.splice(
                place..place,
                intruders[random.roll(intruders.len())].bytes(),
            );
        }
        std::fs::write(&path, &text).unwrap();
        let mut options = Options::default();
        options.skip_bad_records = round % 3 == 0;
        let sizes = [1 + random.roll(100), 500, 1 << 20];
        let (_, error, warnings) = compare(&path, &sizes, || in_codes(options.open(&path)?));
        compare(&path, &sizes, || {
            options.reader(Input::from_bytes(&text[..], &path)?)
        });
        errors += usize::from(error.is_some());
        warned += usize::from(!warnings.is_empty());
    }
    assert!(errors > 5 && warned > 10, "{errors} {warned}");
    std::fs::remove_file(&path).unwrap();

    #[cfg(feature = "blastdb")]
    for name in ["parsed4", "plain5", "bases5"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("blastdb/tests/data")
            .join(name);
        let (records, error, _) = compare(&path, &[1, 300, 1 << 20], || Reader::open(&path));
        assert!(records.len() > 2 && error.is_none());
        compare(&path, &[1, 300, 1 << 20], || in_codes(Reader::open(&path)?));
    }
}

/// Counts the chores, and leaves them to whoever wants their results.
#[derive(Default)]
struct Idle(AtomicUsize);

impl Crew for Idle {
    fn size(&self) -> usize {
        2
    }

    fn offer(&self, _: Chore) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }
}

#[test]
fn windows_are_the_same_when_a_crew_reads_ahead() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("runs-{}", std::process::id()));
    let read = |width| {
        let reader = in_codes(quiet().open(&path).unwrap()).unwrap();
        let mut windows = Windows::new(reader, width, 50);
        let mut all = vec![Window::default()];
        let end = loop {
            match windows.read(all.last_mut().unwrap()) {
                Ok(true) => all.push(Window::default()),
                end => break end.map_err(|error| error.to_string()),
            }
        };
        all.pop();
        (all, end, windows.reader().warnings())
    };
    let mut random = Random::new(7);
    let bases = Vec::from_iter((0..600_000).map(|_| b"ACGTn"[random.roll(5)]));
    let records = [
        Sq::new("one", &bases[..]),
        Sq::new("two", &bases[..300_000]),
    ];
    for (line, intruder, width) in [
        (60, "", 100_000),
        (1 << 20, "7", 1 << 18),
        (127, "-", 999),
        (80, "\n\n7", 1 << 20),
    ] {
        let mut text = wrapped(&records, "\n", || line);
        text.insert_str(540_000, intruder);
        std::fs::write(&path, text).unwrap();
        let crew = Arc::new(Idle::default());
        let found = with_crew(crew.clone(), || read(width));
        assert!(found == read(width), "{line}: {:?}", found.1);
        assert_eq!(found.1.is_err(), intruder.contains('7'));
        assert!(crew.0.load(Ordering::Relaxed) > 3);
    }
    std::fs::remove_file(path).unwrap();
}
