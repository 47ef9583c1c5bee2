//! What every program does when it cannot write, or is killed as it writes.

use crate::support::Folder;

/// A use of each program, and after the colon, options that each name one more file for it to write.
#[cfg(target_os = "linux")]
const USES: &str = "\
alimask --alirange 2-5 family.sto masked.sto: -o
easel alistat a.sto
easel downsample 2 p.faa
easel filter 0.9 a.sto
easel index p.faa
easel draw a.sto
easel split --id 0.9 family.sto train.sto test.sto
easel tree family.sto
esl-afetch a.sto XX00001: -o
esl-alimanip --num-rf a.sto: -o --tree
esl-alimap a.sto b.sto: --mask-a2a --mask-a2rf --mask-rf2a --mask-rf2rf
esl-alimask --rna -g -p a.sto: -o --gmask-rf --pmask-rf
esl-alimerge a.sto b.sto: -o
esl-alipid a.sto
esl-alirev a.sto
esl-alistat a.sto: --list --icinfo --rinfo --pcinfo --psinfo --iinfo --cinfo --bpinfo
esl-compalign -c a.sto b.sto: --c2dfile
esl-compstruct a.sto b.sto
esl-construct a.sto
esl-construct --fmin -o structure.sto a.sto
esl-histplot counts: -o
esl-mask p.faa mask: -o
esl-mixdchlet fit 1 2 counts mixture
esl-reformat fasta p.faa: -o
esl-reformat pfam a.sto: -o
esl-selectn 2 p.faa
esl-seqrange p.faa 1 2
esl-seqstat p.faa
esl-sfetch -f p.faa names: -o
esl-shuffle p.faa: -o
esl-ssdraw hairpin.sto hairpin.ps drawn.ps: --tabfile
esl-translate dna.fa
esl-weight a.sto: -o
hitdb store seq_load proteins p.faa
hmmalign p.hmm q.faa: -o
hmmbuild --EmN 5 --EvN 5 --EfN 5 new.hmm family.sto: -o -O
hmmconvert p.hmm
hmmemit p.hmm: -o
hmmfetch p.hmm receiver: -o
hmmlogo p.hmm
hmmmerge shard: -o --tblout -A
hmmpress -f p.hmm
hmmreport --db-type unordered --sequence-db p.faa p.hmm report
hmmscan p.hmm q.faa: -o --tblout --domtblout --pfamtblout
hmmsearch p.hmm q.faa: -o -A --tblout --domtblout --pfamtblout --tsvout --jsonout --gffout --bedout --hitsout
hmmsim -N 200 p.hmm: -o --ffile --pfile --xfile
hmmstat p.hmm
jackhmmer -N 1 q.faa q.faa: -o -A --tblout
nhmmer --dna dna.fa dna.fa: -o -A --tblout --dfamtblout --aliscoresout --hmmout
nhmmscan dna.hmm dna.fa: -o --tblout --dfamtblout
phmmer q.faa q.faa: -o -A --tblout
prorule apply --rules rules.dat --motifs p.hmm,motifs.dat p.faa
prosite-scan motifs.dat p.faa";

fn folder() -> Folder {
    let folder = Folder::with(&[
        (
            "p.faa",
            include_bytes!("../../../examples/data/proteins.faa"),
        ),
        ("q.faa", include_bytes!("../../../examples/data/query.faa")),
        (
            "p.hmm",
            include_bytes!("../../../examples/data/receiver.hmm"),
        ),
        (
            "family.sto",
            include_bytes!("../../../examples/data/receiver.sto"),
        ),
        (
            "motifs.dat",
            include_bytes!("../../../examples/data/motifs.dat"),
        ),
        (
            "rules.dat",
            include_bytes!("../../../examples/data/rules.dat"),
        ),
        ("a.sto", include_bytes!("../alignments/trusted.sto")),
        ("b.sto", include_bytes!("../alignments/test.sto")),
        ("hairpin.ps", include_bytes!("../../../msa/ssdraw/examples/hairpin.ps")),
        ("hairpin.sto", b"# STOCKHOLM 1.0\na GGACUUCGGUCC\n#=GC SS_cons <<<<____>>>>\n#=GC RF xxxxxxxxxxxx\n//\n"),
        ("counts", b"1 2\n3 1\n4 4\n"),
    ]);
    folder.ok(
        "awk 'NR == 1 { print substr($1, 2) }' p.faa > names && sed 's/$/ 2 5/' names > mask \
        && esl-shuffle --seed 1 --dna -G -L 150 > dna.fa && hmmbuild --dna -n dna dna.hmm dna.fa \
        && hmmsearch p.hmm p.faa > report && hmmsearch --hitsout shard p.hmm q.faa",
    );
    folder
}

/// Only Linux has a device that is always full, with which one output can fail and the others not.
#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_for_every_output_of_every_program() {
    use easel_miniapps::catalog::CATALOG;
    /// These write to their peers.
    const ON_THE_NETWORK: [&str; 3] = ["hmmc2", "hmmpgmd", "hmmweb"];

    let folder = folder();
    for (name, _) in CATALOG.iter().flat_map(|section| section.programs) {
        let is_tried = USES
            .lines()
            .any(|line| line.split(' ').next() == name.split(' ').next());
        assert!(
            is_tried || ON_THE_NETWORK.contains(name),
            "{name} is not tried"
        );
    }
    for line in USES.lines() {
        let (command, options) = line.split_once(':').unwrap_or((line, ""));
        folder.fails(&format!("{command} > /dev/full"), &["No space"]);
        for option in options.split_whitespace() {
            folder.fails(
                &command.replacen(' ', &format!(" {option} /dev/full "), 1),
                &["/dev/full", "No space"],
            );
        }
    }
}

#[test]
fn a_file_that_is_read_again_is_whole_or_as_it_was() {
    let folder = folder();
    folder.ok("hitdb store seq_load query q.faa");
    // What is there, apart from drafts and the tables that no manifest names, which a kill leaves behind.
    let state = || {
        folder
            .ok("hitdb store status; cksum store/MANIFEST $(ls -p | grep -v -e / -e '\\.partial$')")
    };
    let before = state();
    for command in [
        "hmmbuild p.hmm family.sto",
        "hmmbuild new.hmm family.sto",
        "hmmpress p.hmm",
        "hmmfetch -o new.hmm p.hmm receiver",
        "hmmalign -o family.sto p.hmm p.faa",
        "hmmsearch -A family.sto p.hmm p.faa",
        "hmmsearch --hitsout shard p.hmm p.faa",
        "hmmsearch --tsvout new.tsv p.hmm p.faa",
        "esl-reformat -o new.fa fasta p.faa",
        "esl-sfetch --index p.faa",
        "hitdb store seq_load proteins p.faa",
    ] {
        // A write past 512 bytes kills the program, or fails if that signal is ignored.
        folder.fails(
            &format!("trap '' XFSZ; ulimit -f 1; {command}"),
            &["too large"],
        );
        assert_eq!(state(), before, "{command}");
        assert_eq!(
            folder
                .run(&format!("ulimit -c 0; ulimit -f 1; exec {command}"))
                .status,
            None,
            "{command}"
        );
        assert_eq!(state(), before, "{command}");
    }
}
