use easel_core::Input;
use easel_fileparser::Fields;
use easel_random::Random;

fn fields(text: &[u8]) -> Fields {
    Fields::new(Input::from_bytes(text, "f").unwrap())
}

#[test]
fn comments_quotes_and_line_ends() {
    let mut file = fields(b"\n # c\r\n a\t\"b # c\" d#e\r\"\" \"open x\n7");
    assert_eq!(file.field().unwrap().unwrap(), b"a");
    assert_eq!(file.rest_of_line(), b"\"b # c\" d#e");
    for expected in ["b # c", "d", "", "\"open"] {
        assert_eq!(file.parse::<String>("text").unwrap(), expected);
    }
    assert_eq!(
        file.parse::<u8>("a count").unwrap_err().to_string(),
        "f:4: expected a count, but found \"x\""
    );
    assert!(file.parse_on_line::<u8>("a count").is_err());
    assert_eq!(file.parse::<u8>("a count").unwrap(), 7);
    assert!(file.parse::<u8>("a count").is_err() && file.field_on_line().is_none());
}

#[test]
fn any_text_is_read_to_its_end() {
    let mut rng = Random::new(1);
    for _ in 0..500 {
        let text: Vec<u8> = (0..30).map(|_| b"a\"# \t\r\n\xe9"[rng.roll(8)]).collect();
        let mut file = fields(&text);
        assert!((0..=text.len()).any(|_| file.field().unwrap().is_none()));
    }
}
