//! Bare hexadecimal, dumps and raw bytes.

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
        (TWO_ROWS, "1 2 3 4 5 6", 0, "expected the end of the line, after the 3 entries of row 1"),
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

/// Text that looks like digits and marks, repeated lines, and a short last line that ends in a space.
fn sample() -> Vec<u8> {
    [&b"cafe 12 #|*: 34\\"[..], &[0; 64], b"ab \xff\x01 "].concat()
}

const XXD: &str = r"00000000: 6361 6665 2031 3220 237c 2a3a 2033 345c  cafe 12 #|*: 34\
00000010: 0000 0000 0000 0000 0000 0000 0000 0000  ................
*
00000050: 6162 20ff 0120                           ab .. 
";

const HEXDUMP: &str = r"00000000  63 61 66 65 20 31 32 20  23 7c 2a 3a 20 33 34 5c  |cafe 12 #|*: 34\|
00000010  00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00  |................|
*
00000050  61 62 20 ff 01 20                                 |ab .. |
00000056
";

const OD: &str = "0000000 63 61 66 65 20 31 32 20 23 7c 2a 3a 20 33 34 5c
0000020 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
*
0000120 61 62 20 ff 01 20
0000126
";

/// The sample in lines of `width` bytes.
fn lines(width: usize, line: impl Fn(usize, &[u8]) -> String) -> String {
    sample().chunks(width).enumerate().map(|(index, bytes)| line(index * width, bytes) + "\n").collect()
}

fn digits(bytes: &[u8], prefix: &str, suffix: &str) -> String {
    bytes.iter().map(|byte| format!("{prefix}{byte:02x}{suffix}")).collect()
}

fn dumps() -> Vec<String> {
    let array = lines(12, |_, bytes| format!(" {}", digits(bytes, " 0x", ",")));
    vec![
        XXD.to_owned(),
        XXD.replace(" \n", "\n").replace('\n', "\r\n"),
        XXD.replace("00000010", "00000016").replace("00000050", "00000080"),
        XXD.replace("cafe", "...."),
        format!("\u{feff}# received\n\n{HEXDUMP}"),
        HEXDUMP.replace("000000", "0003a0"),
        OD.to_owned(),
        OD.replace("0000020", "0000016").replace("0000120", "0000080").replace("0000126", "0000086"),
        lines(7, |offset, bytes| format!("{:06x}{}  >#<|<", offset + 3, digits(bytes, " ", ""))),
        lines(5, |offset, bytes| format!("{offset:08x}: {}", digits(bytes, "", "").to_uppercase())),
        lines(16, |_, bytes| digits(bytes, " ", "")),
        lines(16, |_, bytes| digits(bytes, " ", "") + "  >12 34<"),
        lines(30, |_, bytes| digits(bytes, "", "")),
        lines(15, |_, bytes| digits(bytes, "", ":")),
        format!("unsigned char x[] = {{\n{array}}};\nunsigned int x_len = 86;\n"),
        format!("/* two\nwords */\nconst uint8_t x[86] =\n{{ // here\n{array}}};"),
        array,
    ]
}

fn notes(description: &str, text: &str) -> Vec<String> {
    let mut notes = Vec::new();
    let reader = Reader::new(text.as_bytes(), "dump").on_note(|note| notes.push(note.to_string()));
    reader.input(Input::Hex).words(&code(description)).unwrap();
    notes
}

#[test]
fn a_dump_is_read_as_its_bytes() {
    for shape in ["n=43,k=1", "n=43,k=1,interleaving=2", "n=2,k=1"] {
        let code = format!("family=reed-solomon,q=256,{shape}");
        let expected = read(&code, Input::Bytes, sample());
        assert_eq!(expected.1, None);
        for dump in dumps() {
            assert_eq!(read(&code, Input::Hex, &dump), expected, "{dump}");
            assert_eq!(notes(&code, &dump), [""; 0], "{dump}");
        }
    }
}

#[test]
fn a_dump_without_the_option_is_told_of_it() {
    let others = ["0102030405060708", "12e4 1e10", "deadbeef"].map(String::from);
    for dump in dumps().into_iter().chain(others) {
        let refusal = read("family=reed-solomon,q=256,n=43,k=1", Input::Text, &dump).1.unwrap();
        assert!(refusal.contains("--input hex"), "{dump}: {refusal}");
    }
    assert!(!read(ONE_ROW, Input::Text, "c0,c1,c2,c3\n10 20 30").1.unwrap().contains("hex"));
}

#[test]
fn a_damaged_dump_or_one_of_other_numbers_is_refused() {
    for (dump, cause) in [
        (&*XXD.replace("*\n", ""), "dump:3:1: the offset `00000050` should be `00000020`: bytes are missing"),
        (&HEXDUMP.replace("00000056", "00000055"), "the lines overlap"),
        (&OD.replace("0000120", "0000121"), "as `*` needs"),
        (&OD[..OD.find("0000120").unwrap()], "dump:3:1: no offset follows `*`"),
        (&OD.replace("0000126", &"7".repeat(30)), "past the limit of 2^64"),
        ("010203 04 05 06 07", "may be an offset or a run"),
        (" 01 02 03 04\n*\n", "make the dump with `-v`"),
        (" 01 02 03 04 05\n*\n", "make the dump with `-v`"),
        (" 01 02 03 04 05\n 06 07\n 08 09 0a 0b 0c", "dump:2:1: bytes are missing"),
        (" 01 02 03 04 05\n 06 07 08 09 0a 0b 0c", "more than the 5 bytes"),
        ("01:02::03:04", "a byte is missing"),
        ("char x[] = {0x01, 0x02, 0x03, 0x04}; int x_len = 5;", "has 4 bytes, but its length is given as 5"),
        ("char x[] = {0x01, 0x02, 0x03, 0x04", "before the `}`"),
        ("char x[] = {10, 20, 30, 40};", "`10` is not a byte such as `0x4d`"),
        ("short x[] = {0x0102, 0x0304};", "`0x0102` is not a byte"),
        ("0000000 6163 6566\n0000004", "16-bit group, whose bytes are swapped"),
        ("0000000 65666163\n0000004", "32-bit group"),
        (" 6163 6566", "16-bit group"),
        ("00000000: 65666163  cafe", "little-endian"),
        ("00000000: 0201 0403  ....\n00000004: 6163 6566  cafe", "little-endian"),
        ("00000000: 04030201     0605  ......", "little-endian"),
        ("00000000: 04030201  ....", "no text shows whether `xxd -e` has swapped"),
        ("00000000: 01100011 01100001  ca", "binary dump"),
        ("0000000 143 141 146 145\n0000004", "octal or decimal"),
        ("0000000  99  97  32  49\n0000004", "octal or decimal"),
        ("  99  97 102 101", "octal or decimal"),
        ("  99  97  32  49  >ca 1<", "octal or decimal"),
    ] {
        let refusal = read(ONE_ROW, Input::Hex, dump).1.expect(dump);
        assert!(refusal.contains(cause), "{dump}: {refusal}");
    }
    let refusal = read("family=reed-solomon,q=2^16,n=17,k=1", Input::Hex, OD).1.unwrap();
    assert!(refusal.contains("a dump of bytes, which are for fields of up to 256"), "{refusal}");
}

#[test]
fn a_later_line_tells_the_order_of_a_group() {
    let (words, refusal) = read(ONE_ROW, Input::Hex, "00000000: 01020304  ....\n00000004: 63616665  cafe");
    assert_eq!((words, refusal), (vec![vec![1, 2, 3, 4], vec![99, 97, 102, 101]], None));
    assert!(read(ONE_ROW, Input::Hex, "00000000: 0201 0403  ....\n00000004: 6163 6566  cafe").0.is_empty());
}

#[test]
fn a_doubtful_dump_gets_a_note() {
    let repeated = "0000000 01 02 03 04\n*\n0000020\n";
    for (shape, text, expected, note) in [
        ("n=4", repeated, [1, 2, 3, 4].repeat(4), "taken for octal"),
        ("n=20", repeated, [1, 2, 3, 4].repeat(5), "taken for decimal"),
        ("n=4", "00000000: 0102 0304  ....", vec![1, 2, 3, 4], "as plain `xxd` prints them"),
        ("n=2,interleaving=2", " 01 02\n 03 04\n", vec![1, 2, 3, 4], "row after row"),
        ("n=2,interleaving=2", "01020304\n", vec![1, 3, 2, 4], "column by column"),
        ("n=2", "01 02 03 04\n", vec![1, 2, 3, 4], "a stream of bytes"),
        ("n=2", "  10  11\n", vec![16, 17], "in decimal"),
    ] {
        let code = format!("family=reed-solomon,q=256,k=1,{shape}");
        assert_eq!(read(&code, Input::Hex, text).0.concat(), expected, "{text}");
        assert!(matches!(&notes(&code, text)[..], [only] if only.contains(note)), "{text}");
    }
}

#[test]
fn a_repeat_of_any_length_streams() {
    let dump = "00000000  01 02 03 04  |....|\n*\nfffffffffffffff0\n";
    let mut count = 0;
    let take = |batch: Vec<Word>| {
        count += batch.len();
        if count < 20_000 { Ok(()) } else { Err(Box::<dyn std::error::Error + Send + Sync>::from("enough")) }
    };
    let reader = Reader::new(dump.as_bytes(), "").input(Input::Hex);
    let outcome = reader.map_words(&code(ONE_ROW), |_, word| word, take);
    assert_eq!(outcome.unwrap_err().to_string(), "enough");
}
