//! What an error says: of a missing file, of a limit, and of long input.

use skewkit_format::{Description, Error, ErrorKind, Reader, codes::field::AnyField};

/// The same on Unix and on Windows.
const NO_SUCH_FILE: i32 = 2;

/// The refusal of a description of a code.
fn refusal(argument: &str) -> Error {
    let build = || {
        let description = Description::load(argument)?;
        let AnyField::W1(field) = description.field()? else { panic!("the field is wide") };
        description.code(&field)
    };
    build().unwrap_err()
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
