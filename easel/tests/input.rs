//! Every form of input gives the clean file's lines. The system's `gzip` makes the streams.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use easel_core::{Input, Lines, Result, Spool, crc32};

fn gzip(level: &str, data: &[u8]) -> Vec<u8> {
    let mut child = Command::new("gzip")
        .arg(level)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut pipe = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || pipe.write_all(data).unwrap());
        child.wait_with_output().unwrap().stdout
    })
}

/// Bytes of `kinds` values with a skewed distribution, and repeats near and far.
fn noise(length: usize, kinds: u64) -> Vec<u8> {
    let mut state = 0x2545_f491_4f6c_dd1d_u64 + kinds;
    let mut draw = |below: u64| {
        state = state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (state >> 33) % below
    };
    let mut data = b"start ".to_vec();
    while data.len() < length {
        if kinds < 256 && draw(40) == 0 {
            let reach = if draw(2) == 0 { 20 } else { 40_000 };
            let back = 1 + draw(data.len().min(reach) as u64) as usize;
            for _ in 0..draw(300) {
                data.push(data[data.len() - back]);
            }
        }
        let most = if kinds < 256 { 1 + draw(kinds) } else { 256 };
        data.push(draw(most) as u8);
    }
    data
}

/// Hands out one byte at a time, as a slow pipe may.
struct Trickle(std::io::Cursor<Vec<u8>>);

impl Read for Trickle {
    fn read(&mut self, into: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut into[..1])
    }
}

fn read_all(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut data = Vec::new();
    Input::from_bytes(bytes, "x")?.read_to_end(&mut data)?;
    Ok(data)
}

#[test]
fn gzip_streams_of_every_block_type_come_back() {
    for (length, kinds) in [
        (0, 4),
        (30, 4),
        (500_000, 4),
        (500_000, 200),
        (200_000, 256),
    ] {
        let data = noise(length, kinds);
        for level in ["-1", "-9"] {
            assert!(
                read_all(&gzip(level, &data)).unwrap() == data,
                "{length} bytes of {kinds} kinds"
            );
        }
    }
}

#[test]
fn members_are_joined_and_padding_is_ignored() {
    let joined = [
        gzip("-6", b"ab"),
        gzip("-6", b""),
        gzip("-6", b"cd"),
        vec![0; 9],
    ]
    .concat();
    assert_eq!(read_all(&joined).unwrap(), b"abcd");
    assert!(read_all(&[joined, b"junk".to_vec()].concat()).is_err());
}

#[test]
fn a_cut_or_changed_stream_is_never_misread() {
    let data = noise(3000, 20);
    let stream = gzip("-6", &data);
    for at in 2..stream.len() {
        assert_eq!(
            read_all(&stream[..at]).unwrap_err().to_string(),
            "x: the gzip stream is cut short"
        );
        let mut changed = stream.clone();
        changed[at] ^= 1 << (at % 8);
        assert!(read_all(&changed).map_or(true, |read| read == data));
    }
}

#[test]
fn encodings_and_endings_give_the_same_lines() {
    let clean = [">a é 🧬", "", "ACGT"];
    for ending in ["\n", "\r\n", "\r", " \t\n"] {
        for (mark, last) in [("", ending), ("\u{feff}", "")] {
            let text = format!("{mark}{}{last}", clean.join(ending));
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            let mut forms = vec![gzip("-6", text.as_bytes()), text.into_bytes()];
            if !mark.is_empty() {
                forms.extend([gzip("-6", &little), little, big]);
            }
            for form in forms {
                let mut lines =
                    Lines::new(Input::new(Trickle(std::io::Cursor::new(form)), "x").unwrap());
                for line in clean {
                    assert!(lines.advance().unwrap());
                    lines.unread();
                    assert_eq!(lines.next_line().unwrap(), Some(line.as_bytes()));
                }
                assert_eq!((lines.advance().unwrap(), lines.number()), (false, 3));
            }
        }
    }
}

#[test]
fn the_wrong_kind_of_file_says_what_it_is() {
    let error = Input::from_bytes("\n>a\nAC\n", "in.fa")
        .unwrap()
        .unexpected("a profile");
    assert_eq!(
        error.to_string(),
        "in.fa: this is FASTA, but a profile was expected: are the arguments swapped?"
    );
}

#[test]
fn crc_has_its_published_check_value() {
    assert_eq!(crc32(0, b"123456789"), 0xCBF4_3926);
    assert_eq!(
        crc32(0, b"The quick brown fox jumps over the lazy dog"),
        0x414F_A339
    );
}

#[test]
fn a_spool_reads_back_twice_from_memory_and_disk() {
    let data = noise(300_000, 50);
    for budget in [0, 1000, 1 << 20] {
        let mut spool = Spool::new(budget);
        for chunk in data.chunks(777) {
            spool.write_all(chunk).unwrap();
        }
        let spooled = spool.finish().unwrap();
        for mut pass in [spooled.input("x"), spooled.input("x")] {
            let mut read = Vec::new();
            pass.read_to_end(&mut read).unwrap();
            assert!(read == data);
        }
    }
}

#[test]
fn a_long_look_ahead_from_every_line_takes_few_reads() {
    struct Counted(std::io::Take<std::io::Repeat>, usize);
    impl Read for Counted {
        fn read(&mut self, into: &mut [u8]) -> std::io::Result<usize> {
            self.1 += 1;
            assert!(self.1 < 100, "each read moves the whole look ahead");
            self.0.read(into)
        }
    }
    let mut lines = Lines::new(Input::raw(
        Counted(std::io::repeat(b'\n').take(2 << 20), 0),
        "blank",
    ));
    while lines.advance().unwrap() {
        lines.rest().peek(1 << 20).unwrap();
    }
    assert_eq!(lines.number(), 2 << 20);
}

#[test]
fn pieces_are_whole_records_that_add_up_to_the_input() {
    let mut text = b"# no record yet\n".to_vec();
    for number in 0..300_usize {
        let ending = ["\n", "\r\n", "\r"][number % 3];
        let length = if number == 100 {
            60_000
        } else {
            number * 7 % 50
        };
        let record = format!(">> {number} >>{ending}>{}{ending}", "A".repeat(length));
        text.extend(record.as_bytes());
    }
    let path = std::env::temp_dir().join(format!("easel-pieces-{}", std::process::id()));
    std::fs::write(&path, &text).unwrap();
    for size in [1, 2, 7, 64, 5000, 1 << 20] {
        for input in [Input::open(&path), Input::from_bytes(&text[..], "text")] {
            let mut input = input.unwrap();
            assert_eq!(input.pass_over(3).unwrap(), 3);
            let mut joined = text[..3].to_vec();
            let mut count = 0;
            for piece in input.pieces(b">>", size) {
                let piece = piece.read().unwrap();
                let bytes = piece.buffered();
                if count > 0 && !bytes.is_empty() {
                    assert!(bytes.starts_with(b">> ") && joined.last().unwrap().is_ascii_control());
                }
                count += usize::from(!bytes.is_empty());
                joined.extend(bytes);
            }
            assert!(joined == text && (size > 1 || count == 301), "{size}");
        }
    }
    let mut input = Input::open(&path).unwrap();
    assert_eq!(input.pass_over(50_000).unwrap(), 50_000);
    assert_eq!(input.peek(20_000).unwrap()[..20_000], text[50_000..70_000]);
    assert_eq!(
        input.pass_over(u64::MAX).unwrap(),
        text.len() as u64 - 50_000
    );
    std::fs::remove_file(path).unwrap();
}

/// The BGZF block of `content`, which is gzip's member with another header.
fn bgzf_block(content: &[u8]) -> Vec<u8> {
    let member = gzip("-6", content);
    let size = (member.len() + 7) as u16;
    let header = b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0";
    [header, &size.to_le_bytes()[..], &member[10..]].concat()
}

#[test]
fn bgzf_is_read_in_runs_and_never_misread() {
    let data = noise(400_000, 20);
    let blocks = Vec::from_iter(data.chunks(60_000).chain([&b""[..]]).map(bgzf_block));
    let whole = blocks.concat();
    assert!(read_all(&whole).unwrap() == data);

    let mixed = [&whole[..], &gzip("-1", b"plain"), &whole].concat();
    assert!(read_all(&mixed).unwrap() == [&data[..], b"plain", &data].concat());

    let third = blocks[0].len() + blocks[1].len();
    for place in (third + 1..third + 18).chain((third + 18..whole.len()).step_by(39_989)) {
        assert!(read_all(&whole[..place]).is_err(), "{place}");
        let mut changed = whole.clone();
        changed[place] ^= 4;
        assert!(
            !read_all(&changed).is_ok_and(|read| read != data),
            "{place}"
        );
    }
}
