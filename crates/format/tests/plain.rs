//! Plain decimal text is read many bytes at a time. With a tab before each separator it is read entry by entry, and must
//! give the same words, notes and refusals.

use std::cell::Cell;

use skewkit_format::{
    Description, ErrorKind, Reader, Writer,
    codes::{
        Code, Word,
        field::{Random, with_field},
    },
};
use skewkit_testkit::{check, pick};

/// The words, the number of notes, or the kind and line of the refusal.
fn read<const W: usize>(
    code: &Code<W>,
    text: &str,
) -> Result<(Vec<Word<W>>, usize), (ErrorKind, Option<usize>)> {
    let mut notes = 0;
    let words = Reader::new(text.as_bytes(), "input").on_note(|_| notes += 1).words(code);
    words.map(|words| (words, notes)).map_err(|cause| (cause.kind(), cause.place().map(|place| place.line)))
}

fn entry<const W: usize>(code: &Code<W>, random: &mut Random) -> String {
    let element = Writer::decimal(code.field()).element(code.field().random(random));
    match pick(random, 0..=120) {
        0 => format!("0{element}"),
        1 => format!("{element}000"),
        2 => "18446744073709551616".to_owned(),
        3 => "null".to_owned(),
        4 => format!("{element}x"),
        5..=20 => element[..pick(random, 1..=element.len())].to_owned(),
        _ => element,
    }
}

/// Whether the text was read.
fn compare<const W: usize>(code: &Code<W>, random: &mut Random) -> bool {
    let (quote, separator) =
        [("", ","), ("\"", ","), ("", ", "), ("\"", ", "), ("", " ")][pick(random, 0..=4)];
    let mut row = || {
        let length = if pick(random, 0..=40) == 0 { pick(random, 4..=6) } else { 5 };
        (0..length).map(|_| format!("{quote}{}{quote}", entry(code, random))).collect::<Vec<_>>()
    };
    let words = [[row(), row()], [row(), row()]];
    let text = |between: &str| -> String {
        let word = |rows: &[Vec<String>; 2]| {
            let [upper, lower] = rows.each_ref().map(|row| row.join(between));
            match separator {
                " " => format!("{upper}\n{lower}\n\n"),
                _ => format!("{{\"word\":[[{upper}]{between}[{lower}]]}}\n"),
            }
        };
        words.iter().map(word).collect()
    };
    let expected = read(code, &text(&format!("\t{separator}")));
    assert_eq!(read(code, &text(separator)), expected, "{}", text(separator));
    expected.is_ok()
}

#[test]
fn plain_text_reads_as_any_other() {
    let read_cases = Cell::new(0);
    for (q, m) in [(2, 7), (2, 64), (2, 127), (3, 40), (2, 409)] {
        let description =
            Description::load(format!("family=gabidulin,q={q},m={m},n=5,k=2,interleaving=2")).unwrap();
        with_field!(&description.field().unwrap(), |field| {
            let code = description.code(field).unwrap();
            check(300, 0..u64::MAX, |seed| {
                read_cases.update(|count| count + usize::from(compare(&code, &mut Random::new(seed))));
            });
        });
    }
    assert!((400..1200).contains(&read_cases.get()), "{read_cases:?}");
}
