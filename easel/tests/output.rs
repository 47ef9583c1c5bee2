//! Output is checked, and replaced whole or not at all.

use std::fs;
use std::io::Write;
use std::path::Path;

use easel_core::{Output, cfmt};

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported_with_the_file_name() {
    let mut out = Output::replace("/dev/full").unwrap();
    out.write_all(b"short enough to wait in the buffer")
        .unwrap();
    assert!(
        out.finish()
            .unwrap_err()
            .to_string()
            .starts_with("/dev/full: cannot write")
    );
}

#[test]
fn a_replacement_is_whole_or_absent_and_links_are_kept() {
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("replace-{}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    let file = folder.join("file");
    fs::write(&file, "old").unwrap();
    let draft = |path: &Path, text: &str| {
        let mut out = Output::replace(path).unwrap();
        out.write_all(text.as_bytes())
            .and_then(|()| out.flush())
            .unwrap();
        out
    };
    drop(draft(&file, "abandoned"));
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");
    draft(&file, "new").finish().unwrap();
    assert_eq!(fs::read_to_string(&file).unwrap(), "new");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    // On Windows it takes a privilege to make a link.
    #[cfg(unix)]
    {
        let link = folder.join("link");
        std::os::unix::fs::symlink(&file, &link).unwrap();
        let through = draft(&link, "through");
        assert_eq!(fs::read_to_string(&file).unwrap(), "new");
        through.finish().unwrap();
        assert!(link.is_symlink() && fs::read_to_string(&file).unwrap() == "through");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn numbers_are_written_as_printf_writes_them() {
    let cases = [
        (0.0, "0 0 0.0e+00"),
        (99.5, "1e+02 99.5 1.0e+02"),
        (0.000_099_96, "0.0001 9.996e-05 1.0e-04"),
        (-0.125, "-0.12 -0.125 -1.2e-01"),
        (1234567.0, "1.2e+06 1.23457e+06 1.2e+06"),
        (1e-300, "1e-300 1e-300 1.0e-300"),
        (f64::NEG_INFINITY, "-inf -inf -inf"),
    ];
    for (x, expected) in cases {
        assert_eq!(
            format!("{} {} {}", cfmt::g(x, 2), cfmt::g(x, 6), cfmt::e(x, 1)),
            expected
        );
    }
}
