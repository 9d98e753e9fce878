//! Mutated input never makes a parser panic or hang. `SKEWKIT_FUZZ_CASES` sets how many cases are tried.

use skewkit_format::{
    Description, Input, Reader,
    codes::Code,
    codes::field::{AnyField, Random},
};
use skewkit_testkit::pick;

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
    "de ad c0\ngalois.GF(3**4, irreducible_poly=137)([GF(5, order=3^4), 0x1u8, 02], dtype=float32)",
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

/// Runs `parse` on mutations of the seeds, some of which it must accept and some refuse.
fn fuzz(seeds: &[&str], parse: impl Fn(&[u8]) -> bool) {
    let cases = std::env::var("SKEWKIT_FUZZ_CASES").map_or(20_000, |count| count.parse().unwrap());
    let accepted = (0..cases).filter(|&seed| {
        let bytes = mutated(seeds, &mut Random::new(seed));
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| parse(&bytes)));
        outcome.unwrap_or_else(|_| panic!("on {:?}", String::from_utf8_lossy(&bytes)))
    });
    assert!((1..cases as usize).contains(&accepted.count()));
}

fn codes() -> [Code; 3] {
    ["n=3,k=1,interleaving=2", "n=3,k=3", "n=5,k=1,interleaving=2,lifted=true"].map(|keys| {
        let description = Description::load(format!("family=linearized-rs,q=3,m=4,{keys}")).unwrap();
        let AnyField::W1(field) = description.field().unwrap() else { unreachable!() };
        description.code(&field).unwrap()
    })
}

#[test]
fn words_and_messages() {
    let codes = codes();
    fuzz(WORDS, |bytes| {
        let code = &codes[bytes.len() % codes.len()];
        let words = Reader::new(bytes, "").words(code);
        // Whatever the reader accepts, the decoder must too.
        words.iter().flatten().for_each(|word| drop(code.decode(word).unwrap()));
        Reader::new(bytes, "")
            .messages(code)
            .iter()
            .flatten()
            .for_each(|message| drop(code.encode(message).unwrap()));
        words.is_ok()
    });
}

#[test]
fn bare_hexadecimal_and_bytes() {
    const SEEDS: &[&str] = &[
        "0a 1b 2c\n3d ?? 4f\n\n00 01\r\n02 # the rest\n03 04 05",
        "0a1b2c3d4e4f\n",
        "[[0x0a, '1b', 2c]; [1, 2, 3]]",
        "0 01 02 03\n1 04 05 06\n\n[]\n",
    ];
    let codes = codes();
    fuzz(SEEDS, |bytes| {
        let accepts = |code: &Code, input| {
            let words = Reader::new(bytes, "").input(input).words(code);
            words.iter().flatten().for_each(|word| drop(code.decode(word).unwrap()));
            let messages = Reader::new(bytes, "").input(input).messages(code);
            messages.iter().flatten().for_each(|message| drop(code.encode(message).unwrap()));
            words.is_ok()
        };
        let code = &codes[bytes.len() % codes.len()];
        accepts(code, Input::Hex) | accepts(code, Input::Bytes)
    });
}

#[test]
fn descriptions() {
    fuzz(DESCRIPTIONS, |bytes| {
        let Ok(description) = Description::parse(&String::from_utf8_lossy(bytes), "") else { return false };
        let Ok(AnyField::W1(field)) = description.field() else { return false };
        description.code(&field).is_ok() | description.problem(&field).is_ok()
    });
}
