use crate::{Scratch, input, pattern};
use easel_hitstore::{Session, Store, Writer};
use easel_random::Random;
use std::fs;

fn filled() -> Scratch {
    let store = Scratch::new();
    store.sequences(
        "s",
        &(0..300).map(|n| format!(">{n} protein\nACDW{}\n", "C".repeat(n % 7))).collect::<String>(),
    );
    store.motifs("m", &(pattern("c", "C") + &pattern("w", "W")));
    store.run("update");
    store
}

#[test]
fn a_store_of_version_1_still_opens() {
    let (session, mut out) = (Session { folder: "tests/hitstore/version-1".into(), threads: 1 }, Vec::new());
    ["check", "hit_query hit_name=$X"].iter().for_each(|line| session.run_line(line, &mut out).unwrap());
    assert_eq!(
        String::from_utf8(out).unwrap(),
        "ok: 2 hits\ns:sp|P1|ONE   2    4  !  m:RGD\ns:sp|P1|ONE   1    5  !  pfam:Fam score=35.5 evalue=1e-08\n"
    );
}

#[test]
fn any_changed_byte_or_cut_is_noticed() {
    let (store, mut rng) = (filled(), Random::new(1));
    let expected = store.run("hit_query");
    for path in fs::read_dir(&store.0.folder)
        .unwrap()
        .map(|file| file.unwrap().path())
        .filter(|path| !path.ends_with("LOCK"))
    {
        let intact = fs::read(&path).unwrap();
        for round in 0..40 {
            let (mut bytes, at) = (intact.clone(), rng.roll(intact.len()));
            if round % 8 == 0 {
                bytes.truncate(at)
            } else {
                bytes[at] ^= 1 << rng.roll(8)
            }
            fs::write(&path, bytes).unwrap();
            assert_eq!(store.try_run("check").unwrap_err().file.as_ref(), Some(&path));
            assert!(store.try_run("hit_query").ok().is_none_or(|rows| rows == expected));
        }
        fs::write(&path, intact).unwrap();
    }
}

#[test]
fn a_failed_change_changes_nothing() {
    let store = filled();
    let before = store.run("hit_query");
    let error = store.writer().load_sequences("s", input(">a\nC\n>a\nW\n")).unwrap_err();
    assert_eq!(error.line, Some(3));
    assert!(store.writer().load_sequences("m", input(">a\nC\n")).is_err());
    assert!(store.writer().load_sequences("../x", input(">a\nC\n")).is_err());
    assert_eq!(store.run("hit_query"), before);
    fs::remove_file(store.0.folder.join("MANIFEST")).unwrap();
    assert!(
        Writer::open(&store.0.folder).err().unwrap().to_string().contains("neither a hit store nor empty")
    );
}

#[test]
fn one_writer_works_beside_readers() {
    let store = filled();
    let (snapshot, mut writer) = (Store::open(&store.0.folder).unwrap(), store.writer());
    store.fails("update", "another writer");
    let hits = snapshot.check().unwrap();
    std::thread::scope(|scope| {
        let writing = scope.spawn(move || {
            for round in 0..60 {
                writer.load_sequences("s", input([">a\nCC\n", ">a\nWWW\n"][round % 2])).unwrap();
                writer.update(1).unwrap();
            }
        });
        while !writing.is_finished() {
            assert!([hits, 0, 2, 3].contains(&Store::open(&store.0.folder).unwrap().check().unwrap()));
        }
    });
    assert_eq!(snapshot.check().unwrap(), hits);
}
