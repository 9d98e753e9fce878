//! Text that could be misread: it gets the value that its tool means, or a refusal that names the doubt.

use skewkit_format::{
    Description, Error, Notation, Reader, Summary, Writer,
    codes::{
        Code,
        field::{AnyField, with_field},
    },
    parse_element,
};

fn code(keys: &str) -> Code {
    let description = Description::load(format!("family=reed-solomon,k=1,{keys}")).unwrap();
    let AnyField::W1(field) = description.field().unwrap() else { panic!("the field is wide") };
    description.code(&field).unwrap()
}

/// All entries of the words, which have one row of three, and the notes.
fn read(field: &str, text: &str) -> Result<(Vec<u64>, Vec<String>), Error> {
    let (code, mut notes) = (code(&format!("n=3,{field}")), Vec::new());
    let words =
        Reader::new(text.as_bytes(), "w").on_note(|note| notes.push(note.to_string())).words(&code)?;
    let entries = words.iter().flat_map(|word| word.symbols.entries());
    Ok((entries.map(|&c| code.field().to_u64(c).unwrap()).collect(), notes))
}

fn assert_read(cases: &[(&str, &str, &[u64])]) {
    for &(field, text, expected) in cases {
        assert_eq!(read(field, text), Ok((expected.to_vec(), vec![])), "{text}");
    }
}

fn assert_refused(cases: &[(&str, &str, &str)]) {
    for &(field, text, cause) in cases {
        let message = read(field, text).expect_err(text).to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_stated_field_that_is_the_codes_is_read() {
    assert_read(&[
        ("q=8", "gf([1 2 3], 3)", &[1, 2, 3]),
        ("q=8", "r = gf([1 2 3], 3, 0);", &[1, 2, 3]),
        ("q=8,modulus=13", "gf([1 2 3], 3, 13)", &[1, 2, 3]),
        ("q=8,modulus=13", "gf([1 2 3], 3, 'D^3+D^2+1')", &[1, 2, 3]),
        ("q=8", "gf([1, 2, 3])", &[1, 2, 3]),
        ("q=8,modulus=13", "gf([1 2 3], 3, p)", &[1, 2, 3]),
        ("q=8,modulus=13", "gf([1 2 3], 3, prim_poly=13)", &[1, 2, 3]),
        ("q=8", "galois.GF(2**3)([1, 2, 3])", &[1, 2, 3]),
        ("q=8,modulus=13", "GF(8, irreducible_poly=[1, 1, 0, 1])([1, 2, 3])", &[1, 2, 3]),
        ("q=8,modulus=13", "GF([1, 2, 3], order=2^3)", &[1, 2, 3]),
        ("q=16,modulus=25", "matrix(GF(16, 'a', modulus=x^4+x^3+1), [[1, a^5, a]])", &[1, 11, 2]),
        ("q=16,modulus=25", "vector(FiniteField((2, 4), 'a', [1, 0, 0, 1, 1]), [1, a^5, a])", &[1, 11, 2]),
        ("q=16,modulus=25", "F.<b> = GF(2^4, modulus=x^4+x^3+1)\nvector(F, [1, b^5, b])", &[1, 11, 2]),
        ("q=9", "vector(GF(9, 'a', modulus=2*x^2+x+1), [1, 2, a])", &[1, 2, 3]),
        ("q=9", "F<w> := GF(3, 2);\nMatrix(F, 1, 3, [1, 2, w]);", &[1, 2, 3]),
        ("q=9", "matrix([[1, 5, 7]])", &[1, 5, 7]),
        ("q=9", "matrix(ZZ, [[1, 5, 7]])", &[1, 5, 7]),
        ("q=9", "F([1, 5, 7], dtype=np.uint8)", &[1, 5, 7]),
        ("q=2^61-1", "vector(GF(2^61 - 1), [1, 5, 7])", &[1, 5, 7]),
        ("q=9", "NewMatrix(IsPlistMatrixRep,GF(9),3,\n[ [ Z(3^2), Z(3), 0*Z(3) ] ])", &[3, 2, 0]),
    ]);
}

#[test]
fn another_field_or_modulus_is_refused() {
    assert_refused(&[
        ("q=8", "gf([1 2 3], 3, 13)", "has the modulus x^3 + x^2 + 1, which is another modulus"),
        ("q=8", "gf([1 2 3], 8)", "another field than the code's, GF(2^3)"),
        ("q=128", "gf([1 2 3], 7)", "has the modulus x^7 + x^3 + 1"),
        ("q=16", "gf([1 2 3], m, 25)", "another modulus"),
        ("q=16", "gf([1 2 3], 4, [1 1 0 0 1])", "has the modulus x^4 + x^3 + 1"),
        ("q=16", "gf([1 2 3], 4, prim_poly=25)", "another modulus"),
        ("q=16", "GF([1, 2, 3], order=16, irreducible_poly=25)", "another modulus"),
        ("q=16", "vector(GF(q, 'a', modulus=x^4+x^3+1), [1, 0, a])", "another modulus"),
        (
            "q=8",
            "r =\nGF(2^3) array. Primitive Polynomial = D^3+D^2+1 (decimal 13)\n\n1 2 3",
            "w:2:1: `GF(2^3) array",
        ),
        ("q=8", "GF(2) array.\n\nArray elements = \n\n1 0 1", "another field"),
        ("q=16", "matrix(GF(16, 'a', modulus=x^4+x^3+1), [[1, a^5, a]])", "another modulus"),
        ("q=16", "vector([1, a^5, a], GF(16, 'a', x^4+x^3+1))", "another modulus"),
        ("q=16", "matrix(GF(16, 'a', modulus='random'), [[1, a^5, a]])", "modulus cannot be compared"),
        ("q=16,modulus=25", "matrix(GF(16, 'a'), [[1, a^5, a]])", "has Conway's modulus"),
        ("q=16", "Matrix(FiniteField(2, 5), [[1, 0, 1]])", "another field"),
        ("q=16", "matrix(Zmod(16), [[1, 0, 1]])", "another field"),
        ("q=16", "galois.GF(2**4, irreducible_poly=25)([1, 2, 3])", "another modulus"),
        ("q=16", "np.array([1, 2, 3], dtype=GF(32))", "another field"),
        ("q=16", "[GF(1, order=2^5), 2, 3]", "another field"),
        ("q=16", "F.<a> = GF(16, modulus=x^4+x^3+1)\n[1, a, a^2]", "another modulus"),
        ("q=16", "Received over GF(32):\n1 2 3", "another field"),
        ("q=16", "[1 2 3]  % GF(2^4, modulus=x^4 + x^3 + 1)", "w:1:12: `GF(2^4, modulus"),
    ]);
}

#[test]
fn a_call_that_changes_its_entries_is_refused() {
    assert_refused(&[
        ("q=9", "matrix(GF(9), [[1, 5, 7]])", "w:1:20: `5` is ambiguous: in a matrix of SageMath or Magma"),
        ("q=9", "Matrix(F, 1, 3, [1, 2, 3])", "multiple of 1"),
        ("q=9", "vector([1, 0x5, 0], F)", "multiple of 1"),
        ("q=9", "matrix([[a, 5, 0]])", "multiple of 1"),
        ("q=9", "V([1, 5, 7])", "multiple of 1"),
        ("q=9", "fliplr([1 5 7])", "`fliplr` is not known to leave the entries"),
        ("q=9", "matrix(F, 2, 2, [1, 2, 0])", "expected 2 × 2 entries, found 3"),
        ("q=2^32", "array([1., 2., 3.], dtype=float32)", "may have been rounded"),
    ]);
}

#[test]
fn names_mean_what_their_tools_mean() {
    assert_read(&[
        ("q=16", "(z2, z2 + 1, z4)", &[6, 7, 2]),
        ("q=2^20", "[z20^5, z20, 1]", &[32, 2, 1]),
        ("q=256", "GF([[0, 1, α^25]], order=2^8)", &[0, 1, 3]),
        ("q=256,modulus=283", "GF([[0, x + 1, x]], order=2^8)", &[0, 3, 2]),
        ("q=7", "GF([1, α, α^2], order=7)", &[1, 3, 2]),
        ("q=7", "[F.1, 5*F.1, 3*F.1^0]", &[1, 5, 3]),
        ("q=4", "(b2, b2 + 1, 0)", &[2, 3, 0]),
        ("q=16", "(d2^2, 0, 0)\n(d2, 0, 1)", &[4, 0, 0, 2, 0, 1]),
        ("q=16", "(b, 0, 1)", &[2, 0, 1]),
    ]);
    assert_refused(&[
        (
            "q=2^20",
            "[ [ z5, 0, 1 ] ]",
            "`z5` is ambiguous in GF(2^20): SageMath means the generator of GF(2^5), and GAP",
        ),
        ("q=2^20", "[ [ z0, z0, z0 ] ]", "`z0` is ambiguous"),
        ("q=2^20", "[ [ 1+z+z7, z, z ] ]", "`z7` is ambiguous"),
        ("q=16", "(z3, 0, 1)", "`z3` is ambiguous"),
        ("q=16,modulus=25", "(z4, 0, 1)", "another modulus"),
        ("q=16,modulus=25", "(z2, 0, 1)", "another modulus"),
        ("q=256,modulus=283", "GF([[0, 1, α^133]], order=2^8)", "galois means a primitive element"),
        (
            "q=256",
            "12 d2 40",
            "w:1:4: `d2` is ambiguous: nothing shows that it names the generator, which is `a`; hex",
        ),
        ("q=256", "ff 00 01", "hexadecimal needs `0x`"),
        ("q=256", "de ad be\n\n1 2 3", "hexadecimal needs `0x`"),
        ("q=256", "12 c 40", "hexadecimal needs `0x`"),
        ("q=256", "12 3f 40", "hexadecimal needs `0x`"),
        ("q=929", "12 2a 40", "hexadecimal needs `0x`"),
        ("q=256", "12 _123 40", "`_123` is not a field element"),
        ("q=256", "12 123_ 40", "`123_` is not a field element"),
        ("q=256", "12 l23 40", "`l23` is ambiguous"),
        ("q=256", "12 x 40", "an erasure is `?`"),
        ("q=11", "3 O 1", "`O` is ambiguous"),
        ("q=256", "0 missing 1", "`missing` is ambiguous"),
        ("q=256", "[1, np.nan, 0]", "write `?` for an erasure"),
        ("q=256", "[1, F.2, 0]", "`F.2` is not a field element"),
        ("q=256", "[1, a3 + 1, 0]", "`a3` is ambiguous"),
    ]);
    assert!(parse_element(code("q=256,n=1").field(), "d2").is_err());
}

#[test]
fn a_first_row_is_never_a_title() {
    assert_read(&[
        ("q=16", "eta+1 eta 1\n\n1 2 4", &[3, 2, 1, 1, 2, 4]),
        ("q=16", "root+1 root 0\n\n1 2 4", &[3, 2, 0, 1, 2, 4]),
        ("q=16", "np.uint8(3) np.int64(2) 0\n\n1 2 4", &[3, 2, 0, 1, 2, 4]),
        ("q=16", "None null 7\n\n1 2 4", &[0, 0, 7, 1, 2, 4]),
    ]);
    assert_refused(&[
        ("q=16", "root+1 rot 0\n\n1 2 4", "two generator names"),
        ("q=16", "nan inf 1\n\n1 2 4", "`nan` is not a field element"),
        ("q=16", "eta 1\n\n1 2 4", "expected 3 entries"),
    ]);
}

#[test]
fn skipped_lines_and_doubtful_readings_are_noted() {
    for (text, expected) in [
        (
            "Trial 7\nc0,c1,c2\n1 2 4",
            &["w:1:1: `Trial 7` is taken for a title", "w:2:1: `c0,c1,c2` is taken"][..],
        ),
        (
            "Received over GF(2^4)\n1 2 4\n\nsecond:\n1 2 4",
            &["w:1:1: `Received over", "w:4:1: `second:` is taken"],
        ),
        ("Dec 20\n1 2 4", &["w:1:1: `Dec 20` is taken"]),
        ("# note\nsep=;\nr =\n1;2;4", &[]),
        ("1 a 4\n\n1 a 4", &["w:1:3: `a` stands alone among integers, and is read as the generator; hex"]),
        ("01 02 04\n\n01 02 04", &["w:1:1: `01` has a leading zero, and is read as decimal"]),
    ] {
        let (entries, notes) = read("q=16", text).unwrap();
        assert!(entries.chunks(3).all(|word| word == [1, 2, 4]), "{text}");
        assert!(
            notes.len() == expected.len() && notes.iter().zip(expected).all(|(a, b)| a.starts_with(b)),
            "{notes:?}"
        );
    }
    let reports = r#"{"status":"failure"}
        {"status":"too-many","radius":null,"messages":[],"distances":[]}
        {"status":"too-many","radius":1,"messages":[[["5"]]],"distances":[1]}"#;
    let mut notes = 0;
    let messages = Reader::new(reports.as_bytes(), "").on_note(|_| notes += 1).messages(&code("q=16,n=3"));
    assert_eq!((messages.unwrap().len(), notes), (1, 2));
}

#[test]
fn scalars_escapes_and_other_bases() {
    assert_read(&[
        ("q=256", "[np.uint64(28), numpy.int8(46), np.float64(43.0)]", &[28, 46, 43]),
        ("q=256", "[GF(28, order=2^8), GF(α^2, order=2^8), uint16(43)]", &[28, 4, 43]),
        ("q=256", "0o17 0xffu8 1_0", &[15, 255, 10]),
        ("q=16", r#"{"w\u006frd": [["\u03b1 + 1", "\U000003B1\t", "\x31"]]}"#, &[3, 2, 1]),
        ("q=16", "# C:\\words\\\n1 2 3", &[1, 2, 3]),
    ]);
    let inline = |text: &str| {
        let description = Description::parse(text, "").unwrap();
        with_field!(&description.field().unwrap(), |field| Summary::new(&description.code(field).unwrap())
            .to_inline())
    };
    let escaped =
        r#"{"family": "reed\u002dsolomon", "q": "2^3", "n": "2^3-1", "k": 1, "region": "a \"b\" \u2264"}"#;
    assert_eq!(inline(escaped), "family=reed-solomon,q=8,m=1,modulus=x^3+x+1,n=7,k=1");
    for (q, value) in [
        ("2^61-1", (1 << 61) - 1),
        ("2^64 - 2^32 + 1", 0xffff_ffff_0000_0001),
        ("15*2^27+1", 2013265921),
        ("(2^5-1)^2", 961),
    ] {
        assert_eq!(code(&format!("q={q},n=1")).field().order(), Some(value));
    }
    assert!(Description::load("q=1-8").unwrap().field().unwrap_err().message().contains("negative"));
}

#[test]
fn gap_may_break_a_line_at_any_place() {
    let text = "[ [ Z(2,20)^3+Z(2,20)^11, Z(2)^0+Z(2,20)^16, 0*Z(2) ] ]";
    for place in 1..text.len() {
        let broken = format!("{}\\\r\n{}", &text[..place], &text[place..]);
        assert_read(&[("q=2^20", &broken, &[2056, 65537, 0])]);
        assert_refused(&[("q=2^20", &format!("{broken}\n[1, 2, Z(3)]"), "w:3:8: `Z(3)` is not in")]);
    }
}

#[test]
fn matlab_text_states_the_modulus_and_keeps_every_digit() {
    for (field, element, expected) in [
        ("q=2^7", "127", "gf([127], 7, 131)\n"),
        ("q=2^8,modulus=283", "255", "[255]  % GF(2^8, modulus=x^8 + x^4 + x^3 + x + 1)\n"),
        ("q=65537", "65536", "[65536]\n"),
        ("q=2^61-1", "9007199254740993", "[0x20000000000001u64]\n"),
        ("q=2^127", "18446744073709551617", "{'18446744073709551617'}  % GF(2^127, modulus=x^127 + x + 1)\n"),
    ] {
        with_field!(&Description::load(field).unwrap().field().unwrap(), |field| {
            let row = [parse_element(field, element).unwrap()];
            assert_eq!(Writer::new(field, Notation::Matlab).unwrap().rows(&[row]), expected);
        });
    }
}
