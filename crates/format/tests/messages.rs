//! What an error says: of a missing file, of a limit, and of long input.

use std::io::Read;

use skewkit_format::{
    Description, Error, ErrorKind, Input, Notation, Reader,
    codes::{
        Algorithm, Code, Decoder, Family,
        field::{AnyField, Simd},
    },
};

/// The same on Unix and on Windows.
const NO_SUCH_FILE: i32 = 2;

fn code(argument: &str) -> Result<Code, Error> {
    let description = Description::load(argument)?;
    let AnyField::W1(field) = description.field()? else { panic!("the field is wide") };
    description.code(&field)
}

fn refusal(argument: &str) -> Error {
    code(argument).unwrap_err()
}

fn assert_limit(error: &Error, text: &str) {
    assert!(error.kind() == ErrorKind::Limit && error.message().contains(text), "{error}");
}

#[test]
fn a_missing_file_has_the_systems_error() {
    assert_eq!(Reader::open("missing.txt").unwrap_err().os_error(), Some(NO_SUCH_FILE));
    for (name, kind) in [
        ("missing.toml", ErrorKind::Io),
        ("missing", ErrorKind::Io),
        ("./code q=2.json", ErrorKind::Syntax),
        ("code_q=2.toml", ErrorKind::Key),
        ("family=gabidulin,q=2,m=4,n=4,k=2.toml", ErrorKind::Syntax),
    ] {
        let error = refusal(name);
        assert_eq!((error.kind(), error.os_error()), (kind, Some(NO_SUCH_FILE)), "{error}");
    }
    for inline in ["family=gabidulin,q=2,m=4,n=4,k=2.5", "q=2,m=4/2", "q=6 # from code.toml"] {
        assert_eq!(refusal(inline).os_error(), None, "{inline}");
    }
}

#[test]
fn a_description_past_a_limit_is_told_its_size() {
    let list = "1,".repeat((1 << 20) + 5);
    for (keys, text) in [
        ("q=2^64+1".to_owned(), "of 65 bits, is not a power of a prime below the limit of 2^64"),
        ("q=2^5000".to_owned(), "has more than 5000 bits, past the limit of 4096 bits"),
        ("q=2^3000*2^3000".to_owned(), "has 6001 bits, past the limit of 4096 bits"),
        (format!("q={}", "9".repeat(5000)), "has 5000 digits, past the limit of 4096 bits"),
        (format!("q={}7{}", "(".repeat(50), ")".repeat(50)), "nest 50 deep, past the limit of 32"),
        ("q=7,n=4,interleaving=2^30".to_owned(), "is 4294967296, past the limit of 16777216"),
        ("q=7,n=4,interleaving=2^62".to_owned(), "or more, past the limit of 16777216"),
        (format!("q=7,blocks=[{list}]"), "has 1048581 entries, past the limit of 1048576"),
        (format!("q=7,points=[{list}]"), "has 1048581 entries, past the limit of 1048576"),
    ] {
        assert_limit(&refusal(&format!("family=reed-solomon,k=1,{keys}")), text);
    }
}

#[test]
fn words_past_a_limit_are_told_their_size() {
    let code = code("family=gabidulin,q=2,m=4,n=2,k=1,lifted=true").unwrap();
    let packets = "0 1 2\n".repeat(400_000);
    for input in [Input::Text, Input::Hex] {
        let error = Reader::new(packets.as_bytes(), "").input(input).words(&code).unwrap_err();
        assert_limit(&error, "has 1200000 entries, past the limit of 967938: 322646 rows of 3");
    }
    let line = std::io::repeat(b'1').take(34_000_000).chain(&b"\n1 2 3"[..]);
    let error = Reader::new(line, "").words(&code).unwrap_err();
    assert_limit(&error, "the line has 34000000 bytes, past the limit of 33554432");
}

#[test]
fn long_input_is_never_quoted_whole() {
    let (name, number) = ("x".repeat(100_000), "7".repeat(1000));
    let mut messages = vec![
        name.parse::<Family>().unwrap_err().to_string(),
        name.parse::<Decoder>().unwrap_err().to_string(),
        name.parse::<Algorithm>().unwrap_err().to_string(),
        name.parse::<Simd>().unwrap_err().to_string(),
        name.parse::<Input>().unwrap_err().to_string(),
        name.parse::<Notation>().unwrap_err().to_string(),
        Reader::open(&name).unwrap_err().to_string(),
    ];
    let reducible = format!("q=2,m=63,modulus=[0{}]", ",1".repeat(63));
    for argument in [format!("{name}=1"), format!("q=2,family={name}"), format!("q={number}"), reducible] {
        messages.push(refusal(&argument).to_string());
    }
    let code = code("family=reed-solomon,q=4,n=2,k=1").unwrap();
    let stated = format!("vector(GF(4, modulus=[1{}]), [0, 1])", ",1".repeat(5000));
    for text in ["", &name, &number, &"1 ".repeat(5000), &format!("{name}([0, 1])"), &stated] {
        for input in [Input::Text, Input::Hex] {
            let error = Reader::new(text.as_bytes(), &name).input(input).words(&code).unwrap_err();
            messages.push(error.to_string());
        }
    }
    for message in messages {
        assert!(message.chars().count() < 500 && message.contains('…'), "{message:.500}");
    }
}
