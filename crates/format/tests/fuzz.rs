//! Mutated input never makes a parser panic or hang. `SKEWKIT_FUZZ_CASES` sets how many cases are tried.

use num_bigint::BigUint;
use skewkit_format::{
    Description, Error, Input, Reader,
    codes::field::{AnyField, Field, FieldBuilder, Random, with_field},
    codes::{Code, Message},
};
use skewkit_testkit::pick;

/// Each field gets one of so many shares of the cases.
const FIELD_PARTS: u64 = 5;

const MOST_WORDS: u64 = 20;

const WORDS: &[&str] = &[
    "title:\n7 0 9 # note\r\n1;2;0x39\n\n? 1.0e1 \"2\"\n1 2 3",
    "[2*z^3 + z  F.1^2 (a - 1)^-2]\n[Z(3^2)^5 ZmodpZObj(1, 3) 2α]",
    "r := Matrix(GF(3, 4), 2, 3, [7, 0, 9, 1, 2, 57]);\nGF([[1, 2, 3], [4, 5, 6]], order=3^4)",
    "Columns 1 through 2\n\n7 0\n1 2\n\nColumn 3\n\n9\n57\n\n[1 2 3; 4 5 6]\n[[[1,2,3],[4,5,6]]]",
    r#"{"word":[[1,null,3],[4,5,6]],"row_erasures":[{"block":0,"values":[1,2]}],"column_erasures":[{"coefficients":[1,0,2]}]}"#,
    "{\"status\":\"failure\"}\n{\"messages\":[[[1],[2]]]}\n0 1 2 3\n1 4 5 6\n\n[]",
    "F.<b> = GF(3^4, modulus=x^4+2*x^3+2)\nvector(FiniteField((3, 4), 'b', [2, 0, 0, 2, 1]), [z2, b, np.int8(2)])",
    "r =\nGF(2^3) array. Primitive Polynomial = D^3+D+1 (decimal 11)\n\ngf([1 2 3], 3, 'D^3+1')",
    "Words over GF(3^4):\n{'1', '2', '0o7';\n '\\u0031', '?', \"\\u03b1\"}  % GF(3^4, modulus=x^4 + 2*x^3 + 2)",
    "c0,c1,c2\n1,2,3\n4,?,6\n#N/A,8,9\n#####",
    "de ad c0\ngalois.GF(3**4, irreducible_poly=137)([GF(5, order=3^4), 0x1u8, 02], dtype=float32)",
];

const DUMPS: &[&str] = &[
    "00000000: 6361 2320 0102  ca# ..\n00000006: 0000 0000 0000  ......\n*\n00000018: 2a7c 3a20 6120  *|: a \n",
    "00000000: 65666163 04030201  cafe....\n00000008:     0605           ..\n",
    "00000000  01 02 03 04 05 06 07 08  7c 0a  |........|.|\n*\n0000001e\n",
    "0000003 01 02 03\n*\n0000025 04 05 06  >...<\r\n0000030\n",
    " 01 02 03 04\n 05 06 07 08  >....<\n 09 0a 0b 0c\n",
    "/* a */ unsigned char x[6] = {\n  0x01, 0x02, 0x03, 0x04, // b\n  0x05, 0x06\n};\nunsigned int x_len = 6;\n",
    "01:02:03:04:\n05:06 # c\n",
];

const DESCRIPTIONS: &[&str] = &[
    "family=reed-solomon,q=16,n=15,k=9,first_root=1,root=a^2,times_generator=true",
    "family=reed-solomon,q=7,k=2,multipliers=[1,2,3],systematic=true",
    "family=gabidulin,q=2,m=3,k=[1,2],points=[1,0,2,3,5],extended=true,horizontal=false",
    "family=linearized-rs,q=3,m=2,modulus=x^2+1,blocks=[2,1],k=[1,2],classes=[1,a+1],points=\"1 a 2\",derivation=a",
    "family = 'gabidulin' # note\nq = \"2^2\"\nm = 4\nn = 4\nk = 1\nfolding = 2\nlifted = true\ntwist = 3",
    r#"{"q":5,"m":2,"modulus":[2,4,1],"evaluation":"operator","weights":[0,-1],"points":[[1,2],[3,4]],"parameters":[1,0]}"#,
    "family=reed-solomon q=(2^2-2)^2*0x4 n=15+1 k=3 radius=6 padding=0 interleaving=1",
];

const PIECES: &[&str] = &[
    "[",
    "]",
    "(",
    ")",
    "{",
    "}",
    ",",
    ";",
    " ",
    "\n",
    "\n\n",
    "\r",
    "\"",
    "'",
    "“",
    "#",
    "%",
    "//",
    "\\\n",
    "^",
    "**",
    "*",
    "+",
    "-",
    "−",
    "=",
    ":",
    ".",
    "e",
    "0x",
    "0",
    "1",
    "99999999999999999999",
    "?",
    "null",
    "a",
    "α",
    "Z(",
    "GF(",
    "\\",
    "_",
    "Column 2\n",
    "\u{feff}",
    "\u{a0}",
    "\0",
    "[]",
];

fn mutated(seeds: &[&str], random: &mut Random) -> Vec<u8> {
    let mut bytes = seeds[pick(random, 0..=seeds.len() - 1)].as_bytes().to_vec();
    for _ in 0..pick(random, 1..=4) {
        let start = pick(random, 0..=bytes.len());
        let end = bytes.len().min(start + [0, 0, 1, 2, 9, 99][pick(random, 0..=5)]);
        let other = seeds[pick(random, 0..=seeds.len() - 1)].as_bytes();
        let from = pick(random, 0..=other.len());
        let piece = match random.below(4) {
            0 => &[],
            1 => &other[from..other.len().min(from + pick(random, 0..=30))],
            _ => PIECES[pick(random, 0..=PIECES.len() - 1)].as_bytes(),
        };
        bytes.splice(start..end, piece.iter().copied());
    }
    bytes
}

/// The fields, as q and m. There is a binary and an odd one of each width; no odd field has three limbs.
const FIELDS: [(u64, usize); 10] =
    [(3, 4), (2, 8), (2, 64), (2, 127), (65537, 4), (2, 181), (2, 256), (65537, 8), (2, 571), (PRIME, 5)];
const PRIME: u64 = (1 << 61) - 1;

/// Runs `parse` on mutations of the seeds, some of which it must accept and some refuse. They are one of `parts` equal
/// shares of the cases.
fn fuzz(seeds: &[&str], parts: u64, parse: impl Fn(&[u8]) -> bool) {
    let cases = std::env::var("SKEWKIT_FUZZ_CASES").map_or(20_000, |count| count.parse().unwrap()) / parts;
    let accepted = (0..cases).filter(|&seed| {
        let bytes = mutated(seeds, &mut Random::new(seed));
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| parse(&bytes)));
        outcome.unwrap_or_else(|_| panic!("on {:?}", String::from_utf8_lossy(&bytes)))
    });
    assert!((1..cases as usize).contains(&accepted.count()));
}

fn field((q, m): (u64, usize)) -> AnyField {
    FieldBuilder::new(q, m).build_any().unwrap()
}

fn codes<const W: usize>(field: &Field<W>) -> [Code<W>; 3] {
    ["n=3,k=1,interleaving=2", "n=3,k=3", "n=4,k=1,interleaving=2,lifted=true"]
        .map(|keys| Description::load(format!("family=linearized-rs,{keys}")).unwrap().code(field).unwrap())
}

/// Ends a reading, since a `*` in a dump may stand for any number of words.
struct Stop;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        assert!(error.to_string().chars().count() < 500, "{error}");
        Self
    }
}

/// Whether the input is read as words. Whatever the reader accepts, the decoder and the encoder must too.
fn accepts<const W: usize>(codes: &[Code<W>], input: Input, bytes: &[u8]) -> bool {
    let code = &codes[bytes.len() % codes.len()];
    let reader = || Reader::new(bytes, "").input(input);
    let go_on = |indices: Vec<u64>| if indices.last() < Some(&MOST_WORDS) { Ok(()) } else { Err(Stop) };
    let encode = |index, message: Message<W>| {
        assert!(index > MOST_WORDS || code.encode(&message).is_ok());
        index
    };
    let decode = |index, word| {
        assert!(index > MOST_WORDS || code.decode(&word).is_ok());
        index
    };
    _ = reader().map_messages(code, encode, go_on);
    reader().map_words(code, decode, go_on).is_ok()
}

/// Fuzzes over each field, with one more seed whose entries are at the edges of that field and its limbs.
fn fuzz_fields(seeds: &[&str], inputs: &[Input], spell: fn(BigUint) -> String) {
    for (q, m) in FIELDS {
        let largest = BigUint::from(q).pow(m as u32) - 1u8;
        let row = [largest.clone(), &largest / 3u8, largest.min(u64::MAX.into())].map(spell).join(" ");
        let edges = format!("{row}\n{row}\n");
        let seeds = [seeds, &[&edges, &edges]].concat();
        with_field!(&field((q, m)), |field| {
            let codes = codes(field);
            fuzz(&seeds, FIELD_PARTS, |bytes| {
                inputs.iter().filter(|&&input| accepts(&codes, input, bytes)).count() > 0
            });
        });
    }
}

#[test]
fn the_fields_have_every_width() {
    let kind =
        |sizes| with_field!(&field(sizes), |field| (size_of_val(&field.generator()) / 8, sizes.0 == 2));
    let kinds = FIELDS.map(kind);
    for width in [1, 2, 3, 4, 16] {
        assert!(
            kinds.contains(&(width, true)) && (width == 3 || kinds.contains(&(width, false))),
            "{kinds:?}"
        );
    }
}

#[test]
fn words_and_messages() {
    fuzz_fields(WORDS, &[Input::Text], |integer| integer.to_string());
}

#[test]
fn bare_hexadecimal_and_bytes() {
    const SEEDS: &[&str] = &[
        "0a 1b 2c\n3d ?? 4f\n\n00 01\r\n02 # the rest\n03 04 05",
        "0a1b2c3d4e4f\n",
        "[[0x0a, '1b', 2c]; [1, 2, 3]]",
        "0 01 02 03\n1 04 05 06\n\n[]\n",
    ];
    fuzz_fields(SEEDS, &[Input::Hex, Input::Bytes], |integer| format!("{integer:x}"));
}

#[test]
fn dumps() {
    let field = Field::<1>::new(2, 8).unwrap();
    let codes = codes(&field);
    fuzz(DUMPS, 1, |bytes| accepts(&codes, Input::Hex, bytes));
    fuzz_fields(DUMPS, &[Input::Hex, Input::Text], |integer| format!("{integer:08x}"));
}

#[test]
fn descriptions() {
    fuzz(DESCRIPTIONS, 1, |bytes| {
        let Ok(description) = Description::parse(&String::from_utf8_lossy(bytes), "") else { return false };
        let Ok(AnyField::W1(field)) = description.field() else { return false };
        description.code(&field).is_ok() | description.problem(&field).is_ok()
    });
}

/// The field is built once, since a wide one is slow to find.
#[test]
fn elements_in_descriptions() {
    for (q, m) in FIELDS {
        let largest = BigUint::from(q).pow(m as u32) - 1u8;
        let code = format!("family=gabidulin,k=1,points=[1,a^2+a,{largest}],derivation=0x{largest:x}");
        let problem =
            format!("evaluation=operator,weights=[0,1],points=[[1,{largest}],[a,a^-3]],parameters=[a,1]");
        with_field!(&field((q, m)), |field| fuzz(&[&code, &problem], FIELD_PARTS, |bytes| {
            let Ok(description) = Description::parse(&String::from_utf8_lossy(bytes), "") else {
                return false;
            };
            description.code(field).is_ok() | description.problem(field).is_ok()
        }));
    }
}
