//! The header is written by hand, so that it can explain itself. This holds it to the Rust.

use std::collections::BTreeMap;
use std::fs;

use easelrs::{ErrorKind, easel_interface};

const HEADER: &str = include_str!("../include/easel_rs.h");

/// Each Rust type that crosses the boundary, and how the header spells it, without blanks.
const TYPES: [(&str, &str); 23] = [
    ("", "void"),
    ("u16", "uint16_t"),
    ("u32", "uint32_t"),
    ("i32", "int32_t"),
    ("usize", "size_t"),
    ("CText", "constchar*"),
    ("*constc_char", "constchar*"),
    ("*constCText", "constchar*const*"),
    ("*constu8", "constvoid*"),
    ("*mutc_void", "void*"),
    ("Status", "easel_error*"),
    ("Option<&Error>", "consteasel_error*"),
    ("NewHandle", "easel_object*"),
    ("Option<&Handle>", "consteasel_object*"),
    ("*constOption<&Handle>", "easel_object*const*"),
    ("*mutMaybeUninit<NewHandle>", "easel_object**"),
    ("Answer<NewHandle>", "easel_object**"),
    ("Answer<CValue>", "easel_value*"),
    ("Option<&mutCValue>", "easel_value*"),
    ("Option<&CValue>", "consteasel_value*"),
    ("Answer<u32>", "uint32_t*"),
    ("Answer<usize>", "size_t*"),
    ("Option<Source>", "easel_source"),
];

/// For each function, the type that it returns and then those that it takes.
type Signatures = BTreeMap<String, Vec<String>>;

fn without_blanks(text: &str) -> String {
    text.split_whitespace().collect()
}

fn in_c(rust: &str) -> String {
    let rust = without_blanks(rust);
    let found = TYPES.iter().find(|(name, _)| *name == rust);
    found
        .unwrap_or_else(|| panic!("{rust} has no C type"))
        .1
        .into()
}

fn defined() -> Signatures {
    let mut functions = Signatures::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap() {
        let source = fs::read_to_string(entry.unwrap().path()).unwrap_or_default();
        for function in source.split("#[unsafe(no_mangle)]").skip(1) {
            let (head, _) = function.split_once('{').unwrap();
            let (_, head) = head.split_once("extern \"C\" fn ").unwrap();
            let (name, rest) = head.split_once('(').unwrap();
            let (parameters, result) = rest.split_once(')').unwrap();
            let mut types = vec![in_c(&result.replace("->", ""))];
            for (_, rust) in parameters.split(',').filter_map(|one| one.split_once(':')) {
                types.push(in_c(rust));
            }
            functions.insert(name.into(), types);
        }
    }
    functions
}

/// Splits `const char *name` into its type and its name.
fn type_and_name(declaration: &str) -> (String, &str) {
    let declaration = declaration.trim();
    let name_start = declaration.rfind([' ', '*']).unwrap() + 1;
    let (kind, name) = declaration.split_at(name_start);
    (without_blanks(kind), name)
}

fn declared() -> Signatures {
    let mut functions = Signatures::new();
    // A declaration begins at the left margin, and comments and directives do not.
    let is_code = |line: &&str| {
        !["/*", " *", "#", "extern"]
            .iter()
            .any(|mark| line.starts_with(mark))
    };
    let code: Vec<&str> = HEADER.lines().filter(is_code).collect();
    for statement in code.join(" ").split(';') {
        let Some((head, parameters)) = statement.split_once('(') else {
            continue;
        };
        if head.contains("typedef") {
            continue;
        }
        let (result, name) = type_and_name(head);
        let mut types = vec![result];
        let parameters = parameters.trim_end_matches(')');
        if parameters != "void" {
            types.extend(parameters.split(',').map(|one| type_and_name(one).0));
        }
        functions.insert(name.into(), types);
    }
    functions
}

fn constant(name: &str) -> u32 {
    let (_, rest) = HEADER
        .split_once(&format!("#define EASEL_{name} "))
        .unwrap();
    rest.split_whitespace().next().unwrap().parse().unwrap()
}

#[test]
fn the_header_declares_just_the_functions_that_are_defined() {
    assert!(defined().len() > 30);
    assert_eq!(declared(), defined());
}

#[test]
fn the_header_has_the_numbers_of_the_library() {
    assert_eq!(constant("INTERFACE"), easel_interface());
    for (name, kind) in [
        ("DATA", ErrorKind::Data),
        ("TYPE", ErrorKind::Type),
        ("RANGE", ErrorKind::Range),
        ("SYSTEM", ErrorKind::System),
        ("EMPTY", ErrorKind::Empty),
        ("CUTOFFS", ErrorKind::Cutoffs),
        ("SERVER", ErrorKind::Server),
        ("BUG", ErrorKind::Bug),
    ] {
        assert_eq!(constant(&format!("ERROR_{name}")), kind as u32);
    }
    let source = include_str!("../src/value.rs");
    for name in ["NONE", "FLAG", "INTEGER", "REAL", "TEXT", "BYTES", "REALS"] {
        assert!(source.contains(&format!("const {name}: u32 = {};", constant(name))));
    }
}
