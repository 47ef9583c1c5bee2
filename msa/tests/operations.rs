use easel_alphabet::Alphabet;
use easel_msa::{ColumnCounts, Msa, Row, compare, mask, merge};

fn alignment(reference: &str, rows: &[&str]) -> Msa {
    let rows = rows
        .iter()
        .enumerate()
        .map(|(at, &row)| Row::new(at.to_string(), row));
    let mut msa = Msa::from_rows(rows);
    msa.rf = Some(reference.into());
    msa
}

fn letters(msa: &Msa) -> Vec<String> {
    msa.rows
        .iter()
        .map(|row| {
            row.residues
                .iter()
                .map(|&byte| char::from(msa.letter(byte)))
                .collect()
        })
        .collect()
}

/// The published test vector of the one-at-a-time hash.
#[test]
fn the_checksum_is_jenkins_hash_of_all_rows() {
    let msa = Msa::from_rows(
        ["The quick brown fox ", "jumps over the lazy dog"].map(|row| Row::new("a", row)),
    );
    assert_eq!(msa.checksum(), 0x519e_91f5);
}

#[test]
fn only_fragments_lose_their_end_gaps() {
    let mut msa = alignment("xxxxxx", &["-AC-D-", "-ACDE-", "------"]);
    msa.digitize(&Alphabet::amino()).unwrap();
    msa.mark_fragments(0.5);
    assert_eq!(letters(&msa), ["~AC-D~", "-ACDE-", "~~~~~~"]);
}

#[test]
fn tracks_follow_their_columns() {
    let mut msa = alignment("x.xx", &["A-CG", "A--G"]);
    msa.rows[0].pp = Some(b"9.87".to_vec());
    let keep = msa.gapless_columns();
    msa.keep_columns(&keep);
    msa.spread_columns(&keep);
    assert_eq!(letters(&msa), ["A..G", "A..G"]);
    assert_eq!(
        (msa.rows[0].pp.clone().unwrap(), msa.rf.unwrap()),
        (b"9..7".to_vec(), b"x..x".to_vec())
    );
}

#[test]
fn merging_splits_insertions_and_keeps_shared_annotation() {
    let mut parts = [
        alignment(".x..x", &["aAccC"]),
        alignment("x...x.", &["AgggCt", "~~~~C."]),
    ];
    for part in parts.iter_mut() {
        part.name = Some("same".into());
    }
    parts[0].author = Some("only here".into());
    let mut plan = merge::Plan::default();
    for part in parts.iter() {
        plan.include(part).unwrap();
    }
    assert!(plan.clone().include(&alignment("xxx", &["AAA"])).is_err());
    let merged = plan.merge(parts).unwrap();
    assert_eq!(letters(&merged), ["aAc.cC.", ".AgggCt", "~~~~~C."]);
    assert_eq!(
        (merged.name, merged.author, plan.dropped()),
        (Some("same".into()), None, &["AU".to_owned()][..])
    );
}

#[test]
fn degenerate_residues_are_shared_out() {
    let mut msa = alignment("xx", &["AR", "A-"]);
    msa.digitize(&Alphabet::dna()).unwrap();
    let counts = ColumnCounts::of(&msa, false).unwrap();
    assert_eq!(
        (counts.residues(1), counts.gaps(1)),
        (&[0.5, 0.0, 0.5, 0.0][..], 1.0)
    );
    assert_eq!([counts.information(0), counts.information(1)], [2.0, 1.0]);
}

#[test]
fn masks_judge_gaps_and_confidence() {
    let mut msa = alignment("xxx", &["AC-", "A--"]);
    msa.rows[0].pp = Some(b"*5.".to_vec());
    msa.rows[1].pp = Some(b"9..".to_vec());
    let evidence = mask::Evidence::of(&msa, true).unwrap();
    assert_eq!(mask::to_text(&evidence.few_gaps(0.5)), "110");
    assert_eq!(
        mask::to_text(
            &evidence
                .confident(mask::Confidence::Mean(0.9), true)
                .unwrap()
        ),
        "101"
    );
}

#[test]
fn a_shifted_residue_is_found() {
    let trusted = alignment("xxx", &["AC-", "ACG"]);
    let test = alignment("xxx", &["A-C", "ACG"]);
    let accuracy = compare::accuracy(&trusted, &test, None).unwrap();
    assert_eq!(
        accuracy.overall.all(),
        compare::Score {
            correct: 4,
            total: 5
        }
    );
    let middle = compare::map_columns(&trusted, &test).unwrap()[1];
    assert_eq!(
        (middle.column, middle.shared, middle.residues),
        (Some(1), 1, 2)
    );
}

#[cfg(feature = "wuss")]
#[test]
fn structures_turn_with_the_strand() {
    let mut msa = alignment("xxxxx.", &["GAAACU"]);
    msa.ss_cons = Some(b"<___>:".to_vec());
    msa.digitize(&Alphabet::rna()).unwrap();
    msa.reverse_complement().unwrap();
    assert_eq!(letters(&msa), ["AGUUUC"]);
    assert_eq!(
        (msa.ss_cons.unwrap(), msa.rf.unwrap()),
        (b":<___>".to_vec(), b".xxxxx".to_vec())
    );
}

#[test]
fn every_small_mask_takes_out_and_puts_back_what_a_plain_loop_does() {
    let items = *b"ABCDEFG";
    for bits in 0..1 << items.len() {
        let keep: Vec<bool> = (0..items.len()).map(|at| bits >> at & 1 == 1).collect();
        let mut kept = Vec::new();
        let mut with_gaps = Vec::new();
        for (&item, &is_kept) in items.iter().zip(&keep) {
            if is_kept {
                kept.push(item);
            }
            with_gaps.push(if is_kept { item } else { b'.' });
        }
        assert_eq!(easel_msa::masked(&items, &keep), kept);
        assert_eq!(easel_msa::spread(&kept, &keep, b'.'), with_gaps);
    }
}

/// The counts are taken in bytes, a batch at a time.
#[test]
fn counts_of_rows_and_of_columns_go_past_255() {
    let mut rows = vec!["A-~"; 512];
    rows.extend(["A-C"; 256]);
    let deep = alignment("xxx", &rows);
    assert_eq!(deep.gapless_columns(), [true, false, false]);
    assert_eq!(deep.occupied_columns(), [true, false, true]);

    let row = "A".repeat(600) + "-*~c";
    let wide = alignment(&"x".repeat(604), &[&row]);
    assert_eq!(wide.residue_count(0), 601);
}

#[test]
fn moving_rows_gives_the_subset_that_copying_them_does() {
    let mut msa = alignment("xx", &["AC", "A-", "GC"]);
    msa.comments.push("of three rows".into());
    let keep = [true, false, true];
    let copied = msa.subset(|row| keep[row]);
    assert_eq!(letters(&copied), ["AC", "GC"]);
    assert_eq!(msa.into_subset(&keep), copied);
}
