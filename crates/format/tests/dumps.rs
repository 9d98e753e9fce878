//! Bare hexadecimal and raw bytes.

use std::io::Read;

use skewkit_format::{
    Description, Error, Input, Notation, Reader, Writer,
    codes::{
        Code, Noise, Word,
        field::{AnyField, Random, with_field},
    },
};

const ONE_ROW: &str = "family=reed-solomon,q=256,n=4,k=2";
const TWO_ROWS: &str = "family=reed-solomon,q=256,n=3,k=[1,2]";

fn code(description: &str) -> Code {
    let description = Description::load(description).unwrap();
    let AnyField::W1(field) = description.field().unwrap() else { panic!("the field is wide") };
    description.code(&field).unwrap()
}

/// Gives one byte at a time, as a slow pipe does.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        Read::take(&mut self.0, 1).read(buffer)
    }
}

/// The words that are answered, row after row, and the refusal if there is one. Chunking must change neither.
fn read(description: &str, input: Input, data: impl AsRef<[u8]>) -> (Vec<Vec<u64>>, Option<String>) {
    let code = code(description);
    let integers =
        |_, word: Word| word.symbols.entries().iter().map(|&c| code.field().to_u64(c).unwrap()).collect();
    let readers = [Reader::new(data.as_ref(), "dump"), Reader::new(Trickle(data.as_ref()), "dump")];
    let [at_once, slowly] = readers.map(|reader| {
        let mut words = Vec::new();
        let outcome = reader.input(input).map_words(&code, integers, |batch| {
            words.extend(batch);
            Ok::<_, Error>(())
        });
        (words, outcome.err().map(|error| error.to_string()))
    });
    assert_eq!(at_once, slowly);
    at_once
}

#[test]
fn hexadecimal_as_dumps_and_people_write_it() {
    let expected = vec![vec![0x10, 0xf0, 0x0a, 0x56], vec![0, 1, 0xab, 0xff]];
    let utf_16: Vec<_> =
        "\u{feff}10 f0 0a 56\r\n0 1 ab ff".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for text in [
        "10 f0 0a 56\n00 01 ab ff\n".as_bytes(),
        b"10 F0 A 56\r\n\r\n0 1 AB FF",
        b"# a comment\n10 f0 // wrapped\n% again\n0a 56\n00\t01\nab\nff\n\n\n",
        b"10f00a56\n0001abff\n",
        b"10f00a560001abff",
        b"10f00a\n560001\nabff\n",
        b"0x10, 0xf0, 0x0a, 0x56,\n0x00, 0x01, 0xab, 0xff\n",
        b"[['10', 'f0', '0a', '56'], ['00', '01', 'ab', 'ff']]",
        b"10;f0;0a;56\n0;1;ab;ff\n",
        "\u{feff}10 f0 0a 56\n\u{feff}00 01 ab ff".as_bytes(),
        &utf_16,
    ] {
        assert_eq!(
            read(ONE_ROW, Input::Hex, text),
            (expected.clone(), None),
            "{}",
            String::from_utf8_lossy(text)
        );
    }
    assert_eq!(read(TWO_ROWS, Input::Hex, "01 02 03\n040506").0, [[1, 2, 3, 4, 5, 6]]);
    assert_eq!(read("family=reed-solomon,q=1024,n=3,k=1", Input::Hex, "3ff 0010 a").0, [[1023, 16, 10]]);
    let erased = Reader::new("10 ?? 0a null\n10??0a00".as_bytes(), "")
        .input(Input::Hex)
        .words(&code(ONE_ROW))
        .unwrap();
    assert_eq!([&erased[0].erased[..], &erased[1].erased], [&[1, 3][..], &[1]]);
}

#[test]
fn a_run_may_be_longer_than_any_buffer() {
    let (words, refusal) = read(ONE_ROW, Input::Hex, "10f00a56".repeat(1000));
    assert_eq!((words, refusal), (vec![vec![0x10, 0xf0, 0x0a, 0x56]; 1000], None));
}

#[test]
fn bad_hexadecimal_is_refused_after_the_whole_blocks() {
    for (code, text, whole, cause) in [
        (ONE_ROW, "1 2 3 4\n5 6 7", 1, "dump:2:1: the file ends inside a block: word 2 has only 3 of its 4"),
        (ONE_ROW, "010203040506\n", 1, "the file ends inside a block: word 2 has only 2 of its 4"),
        (ONE_ROW, "1 2 3\n\n4", 0, "a blank line comes inside a block"),
        (ONE_ROW, "1 2 3\n4 5 6 7\n8", 0, "dump:2:3: expected the end of the line, after the 4 entries"),
        (ONE_ROW, "1 2 3 4 5 6 7 8", 0, "dump:1:9: expected the end of the line"),
        (TWO_ROWS, "010203040506", 0, "expected the end of the line, after the 3 entries of row 1"),
        (ONE_ROW, "1 2 3 4\n1 2 g 4", 1, "dump:2:5: `g` is not hexadecimal"),
        (ONE_ROW, "0102030", 0, "dump:1:7: `0` is half a byte"),
        (ONE_ROW, "1 2 3 100", 0, "`100` cannot share its line"),
        (ONE_ROW, "0000 01 02", 0, "`01` cannot share its line"),
        (ONE_ROW, "# nothing\n", 0, "dump is empty"),
        ("family=reed-solomon,q=16,n=2,k=1", "0f 10", 0, "`10` is not an element of GF(2^4)"),
        ("family=reed-solomon,q=1024,n=2,k=1", "1 10000000000000001", 0, "is not an element"),
        ("family=reed-solomon,q=1024,n=2,k=1", &"0".repeat(1025), 0, "is not an element"),
    ] {
        let (words, refusal) = read(code, Input::Hex, text);
        assert!(
            words.len() == whole && refusal.as_ref().is_some_and(|text| text.contains(cause)),
            "{text}: {refusal:?}"
        );
    }
}

#[test]
fn bytes_go_column_by_column() {
    assert_eq!(read(TWO_ROWS, Input::Bytes, [1, 2, 3, 4, 5, 6]), (vec![vec![1, 3, 5, 2, 4, 6]], None));
    // These would be a byte-order mark and a line end in text.
    assert_eq!(read(ONE_ROW, Input::Bytes, b"\xff\xfe\r\n").0, [[255, 254, 13, 10]]);

    let code = code(TWO_ROWS);
    let message = vec![code.field().elements(&[7]).unwrap(), code.field().elements(&[8, 9]).unwrap()];
    assert_eq!(Writer::decimal(code.field()).bytes(&message), Ok(vec![7, 8, 9]));
    assert_eq!(Reader::new(&[7, 8, 9][..], "").input(Input::Bytes).messages(&code), Ok(vec![message]));
}

#[test]
fn bad_bytes_are_refused_after_the_whole_blocks() {
    for (code, data, whole, cause) in [
        (ONE_ROW, &[0; 11][..], 2, "dump ends inside a block: word 3 has only 3 of its 4 bytes"),
        (ONE_ROW, &[], 0, "dump is empty"),
        ("family=reed-solomon,q=16,n=2,k=1", &[1, 2, 3, 16], 1, "the byte at offset 3 is 16"),
        ("family=reed-solomon,q=257,n=2,k=1", &[1, 2], 0, "up to 256 elements"),
        ("family=gabidulin,q=2,m=4,n=2,k=1,lifted=true", &[0; 6], 0, "lifted"),
    ] {
        let (words, refusal) = read(code, Input::Bytes, data);
        assert!(
            words.len() == whole && refusal.as_ref().is_some_and(|text| text.contains(cause)),
            "{refusal:?}"
        );
    }
}

#[test]
fn bare_hexadecimal_reads_back() {
    let random = &mut Random::new(1);
    for (description, noise) in [
        ("family=gabidulin,q=2,m=181,n=4,k=[1,3]", Noise::default().erasures(1)),
        ("family=gabidulin,q=2,m=128,n=4,k=1", Noise::default()),
        ("family=gabidulin,q=3,m=50,n=4,k=1", Noise::default()),
        ("family=gabidulin,q=2,m=1,n=1,k=1", Noise::default()),
        ("family=reed-solomon,q=243,n=7,k=1,interleaving=2", Noise::default().erasures(2)),
        ("family=linearized-rs,q=16,m=2,n=26,k=2,lifted=true", Noise::default().insertions(1)),
        ("family=linearized-rs,q=4,m=2,n=6,k=2,lifted=true", Noise::default().deletions(6)),
    ] {
        let description = Description::load(description).unwrap();
        with_field!(&description.field().unwrap(), |field| {
            let (code, writer) =
                (description.code(field).unwrap(), Writer::new(field, Notation::BareHex).unwrap());
            let message = code.random_message(random);
            let word =
                code.channel(noise).unwrap().transmit(&code.encode(&message).unwrap(), random).unwrap();
            let text = [writer.word(&word), writer.word(&word)].join("\n");
            assert_eq!(
                Reader::new(text.as_bytes(), "").input(Input::Hex).words(&code),
                Ok(vec![word; 2]),
                "{text}"
            );
            let text = writer.rows(&message);
            assert_eq!(Reader::new(text.as_bytes(), "").input(Input::Hex).messages(&code), Ok(vec![message]));
        });
    }
}
