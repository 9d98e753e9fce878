//! Input as people and their tools write it: the right value, or a message that names the cause.

use skewkit_format::{
    Description, Error, ErrorKind, Notation, Reader, Summary, Writer,
    codes::{
        Code, Noise,
        field::{AnyField, Field, Random, with_field},
    },
    parse_element,
};

const CODE: &str = "family=gabidulin,q=3,m=4,n=3,k=1,interleaving=2";
const WORD: [u64; 6] = [7, 0, 9, 1, 2, 57];

fn code(description: &str) -> Result<Code, Error> {
    let description = Description::parse(description, "code")?;
    let AnyField::W1(field) = description.field()? else { panic!("the field is wide") };
    description.code(&field)
}

fn read(description: &str, text: impl AsRef<[u8]>) -> Result<Vec<Vec<u64>>, Error> {
    let code = code(description).unwrap();
    let words = Reader::new(text.as_ref(), "words").words(&code)?;
    Ok(words
        .iter()
        .map(|word| word.symbols.entries().iter().map(|&c| code.field().to_u64(c).unwrap()).collect())
        .collect())
}

#[test]
fn matrices_in_every_notation() {
    for text in [
        "7 0 9\n1 2 57",
        "\n\n# received\n7\t0\t9  # first\n# between\n1\t2\t57\n\n\n",
        "7,0,9\r\n1,2,57\r\n,,\r\n",
        "7;0;9;;\r1;2;57;;\r",
        "sep=;\n\"7\";\"0\";\"9\"\n'1'; '2'; '57'",
        "Received word, 20 Dec\nc0,c1,c2\n7,0,9\n1,2,57",
        "Results,,\n\n7\u{a0}0\u{a0}9\n1 2 57",
        "0x7 0b0 0X9\n+0x01 2 0x39",
        "7.0 0.0 9.\n1.000000000000000000e+00 2e0 5.7E+1",
        "[  2*z4 + 1         0      z4^2]\n[         1         2 2*z4^3 + z4]",
        "[[2α + 1, 0, α^2], [1, −1, 2α^3 + α]]",
        "[[1 - alpha, 0, alpha**2],\n [alpha^80, 2, alpha*(2*alpha^{2} + 1)]]",
        "[2*F.1 + 1 0\n    F.1^2]\n[1 F.1^40 2*F.1^3 + F.1]",
        "r := Matrix(GF(3, 4), 2, 3, [2*$.1 + 1, 0, $.1^2, 1, 2, 2*$.1^3 + $.1]); // Magma",
        "[ [ Z(3)*Z(81)+Z(3)^0, 0*Z(3), Z(3,4)^2 ],\n  [ Z(3^2)^0, Z(3^2)^4, Z(3)*Z(3^4)^3\n +Z(3^4) ] ];",
        "r = [7 0 9; 1 2 57]; % MATLAB",
        "r = [7 0 9\n     1 2 57]",
        "r =\n\n  Columns 1 through 2\n\n   7   0\n   1   2\n\n  Column 3\n\n   9\n  57\n",
        "[[ 7  0\n   9]\n [ 1  2 57]]",
        "array([[ 7,  0,  9],\n       [ 1,  2, 57]],\n      dtype=uint8)",
        "GF([[7, 0, 9],\n    [1, 2, 57]], order=3^4)",
        "matrix(GF(3^4, 'a'), [(2*a + 1, 0, a^2), ((1), 2, 2*a^3 + a)])",
        "(2*a + 1, 0, a^2)\n(1, 2, 2*a^3 + a)",
        "{\n  \"Word\": [\n    [\"7\", 0, 9],\n\n    [1, 2, \"2*a^3 + a\"]\n  ]\n}",
    ] {
        assert_eq!(read(CODE, text), Ok(vec![WORD.to_vec()]), "{text}");
    }
}

#[test]
fn many_matrices_in_one_file() {
    for text in [
        "7 0 9\n1 2 57\n\n7 0 9\n1 2 57",
        "first:\n7 0 9\n1 2 57\n\nsecond:\n7 0 9\n1 2 57",
        "[[7,0,9],[1,2,57]]\n{\"word\":[[7,0,9],[1,2,57]]}",
        "[[[ 7  0  9]\n  [ 1  2 57]]\n\n [[ 7  0  9]\n  [ 1  2 57]]]",
        "[{\"word\":[[7,0,9],[1,2,57]]},\n {\"word\":[[7,0,9],[1,2,57]]}]",
    ] {
        assert_eq!(read(CODE, text), Ok(vec![WORD.to_vec(); 2]), "{text}");
    }
    assert_eq!(read("family=gabidulin,q=3,m=4,n=2,k=1", "[1,2]\n(3, 4)\n"), Ok(vec![vec![1, 2], vec![3, 4]]));
}

#[test]
fn every_encoding_and_any_chunking() {
    struct Trickle(std::vec::IntoIter<u8>);
    impl std::io::Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            Ok(self.0.next().map_or(0, |byte| (buffer[0] = byte, 1).1))
        }
    }
    let text = "\u{feff}# reçu 😀\r\n2α+1 0 9\r\n1 2 57\r\n";
    for bytes in [
        text.as_bytes().to_vec(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().skip(1).flat_map(u16::to_le_bytes).collect(),
        text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        b"# re\xe7u\n7 0 9\n1 2 57".to_vec(),
    ] {
        assert_eq!(read(CODE, &bytes), Ok(vec![WORD.to_vec()]));
        let (code, trickle) = (code(CODE).unwrap(), Trickle(bytes.clone().into_iter()));
        assert_eq!(Reader::new(trickle, "").words(&code), Reader::new(&bytes[..], "").words(&code));
    }
}

#[test]
fn bad_words_are_refused_with_their_place_and_cause() {
    for (text, start) in [
        ("", "words is empty"),
        ("7 0 9\n1 2 81", "words:2:5: `81` is not an element of GF(3^4)"),
        ("7 0 9\n1 2", "words:2:1: expected 3 entries in row 2 of the word, found 2"),
        (
            "7 1\n0 2\n9 57",
            "words:1:1: expected a word of 2 row(s) with 3 entries, found 3 row(s) with 2: it is transposed",
        ),
        (
            "7 0 9\n\n1 2 57",
            "words:1:1: expected a word of 2 row(s) with 3 entries, found 1 row(s); a blank line",
        ),
        ("7,,9\n1,2,57", "words:1:3: expected a field element, or `?`"),
        ("7 0 4.5\n1 2 57", "words:1:5: `4.5` is not an integer"),
        ("7 0 1.7E+38\n1 2 57", "words:1:5: `1.7E+38` is a rounded"),
        ("7 0 1.000\n1 2 57", "words:1:5: `1.000` is ambiguous"),
        ("7 0 1a\n1 2 57", "words:1:5: `1a` is not a field element"),
        ("7 0 5*a\n1 2 57", "words:1:5: `5` is ambiguous"),
        ("7 0 NaN\n1 2 57", "words:1:5: `NaN` is not a field element"),
        ("7 0 Z(3^3)\n1 2 57", "words:1:5: `Z(3^3)` is not in GF(3^4)"),
        ("a 0 b\n1 2 57", "words:1:5: two generator names"),
        ("a 0 9\n1 2 57\n\n7 0 z4\n1 2 57", "words:4:5: two generator names"),
        ("[[7, 0, 9], [1, 2, 57]", "words:2:1: expected `]`"),
        ("GF([[7, 0, 9], [1, 2, 57]], order=2^8)", "words:1:29: `order=2^8` is another field"),
        ("{\"wrod\": []}", "words:1:2: unknown key `wrod`; did you mean `word`?"),
    ] {
        let message = read(CODE, text).unwrap_err().to_string();
        assert!(message.starts_with(start), "{text}: {message}");
    }
    let other_modulus = "family=gabidulin,q=2,m=3,modulus=13,n=2,k=1";
    assert_eq!(read(other_modulus, "Z(2) Z(2^3)").unwrap_err().kind(), ErrorKind::Ambiguous);
    let matlab =
        "r = GF(2^3) array. Primitive polynomial = D^3+D+1 (11 decimal)\n\nArray elements = \n\n 1 5\n";
    assert!(read(other_modulus, matlab).unwrap_err().message().contains("another modulus"));
    assert_eq!(read("family=gabidulin,q=2,m=3,n=2,k=1", matlab), Ok(vec![vec![1, 5]]));
}

#[test]
fn descriptions_in_every_form() {
    let expected =
        "family=linearized-rs,q=4,m=3,modulus=x^6+x+1,derivation=6,n=5,blocks=[2,3],k=[1,2],interleaving=2";
    for text in [
        expected,
        "family=linearized-rs,q=4,m=3,modulus=67,blocks=[2,3],k=[1,2],points=[1,a,1,a,4],derivation=a^7",
        "family=linearized-rs,q=4,m=3,modulus=2^6+3,blocks=[2,3],k=[1,2],points=[1,b,1,b,4],derivation=b^7",
        "FAMILY = 'Linearized_RS'  # a comment\r\nq = \"2^2\"\nm = 3\nModulus = 0x43\nderivation = \"a^2 + a\"\nblocks = [\n 2, # short\n 3,\n]\nk = [1, 2]",
        "{\"family\": \"linearized-rs\", \"q\": 4, \"m\": \"3\", \"modulus\": [1,1,0,0,0,0,1], \"n\": null,\n \"derivation\": 6, \"blocks\": [2, 3], \"k\": [1, 2], \"lifted\": false}",
        "family=linearized-rs q=4 m=3 modulus=D**6 + D + 1 derivation=z6^7 blocks=[2 3] k=(1,2) points=\"1 2 1 2 4\"",
    ] {
        let summary = Summary::new(&code(text).unwrap());
        for form in [summary.to_inline(), summary.to_json(), summary.to_toml()] {
            assert_eq!(Summary::new(&code(&form).unwrap()).to_inline(), expected, "{form}");
        }
    }
    let wide =
        Description::load("{\"q\": 340282366920938463463374607431768211456}").unwrap().field().unwrap();
    assert_eq!(with_field!(wide, |field| (field.degree(), field.m())), (128, 1));
}

#[test]
fn bad_descriptions_are_refused_with_their_place_and_cause() {
    for (more, start) in [
        ("interleavng = 2", "code:2:1: unknown key `interleavng`; did you mean `interleaving`?"),
        ("s = 2", "code:2:1: unknown key `s`; did you mean `interleaving`?"),
        ("K = 2", "code:2:1: the key `k` is given twice"),
        ("twist = 2", "code:2:9: twist 2 is not coprime"),
        ("modulus = x^6 + 1", "code:2:11: the modulus x^6 + 1 is reducible"),
        ("modulus = x^6 + y", "code:2:17: two generator names"),
        ("points = [1, 2, 3]", "code:2:10: points[2] is"),
        ("points = [1, c, 4]", "code:2:14: `c` is ambiguous"),
        ("padding = -1", "code:2:11: `-1` must not be negative"),
        ("lifted = ture", "code:2:10: expected one of"),
        ("weights = [0]", "code:2:11: the key `weights` belongs to an interpolation problem"),
        ("radius = 2", "code:2:10: `radius` follows from the other keys"),
        ("[code]", "code:2:1: expected a key"),
    ] {
        let message = code(&format!("family=gabidulin,q=2,m=6,n=3,k=1\n{more}")).unwrap_err().to_string();
        assert!(message.starts_with(start), "{more}: {message}");
    }
}

#[test]
fn an_error_has_the_key_and_the_kind_of_its_cause_whatever_its_words() {
    for (text, key, kind) in [
        ("family=limit,q=2,m=6,n=3,k=1", "family", ErrorKind::Value),
        ("family=gabidulin,q=6,m=6,n=3,k=1", "q", ErrorKind::Value),
        ("family=gabidulin,q=2,m=10^9,n=3,k=1", "m", ErrorKind::Limit),
        ("family=gabidulin,q=2,m=6,n=3,k=1,twist=2", "twist", ErrorKind::Value),
        ("family=gabidulin,q=2,m=6,n=3,k=1,modulus=x^6+1", "modulus", ErrorKind::Value),
        ("family=gabidulin,q=2,m=6,n=3,k=4", "k", ErrorKind::Value),
        ("family=gabidulin,q=2,m=6,n=3,k=1,points=[1,2,3]", "points", ErrorKind::Value),
        ("family=gabidulin,q=2,m=6,n=3,k=1,padding=2^40", "padding", ErrorKind::Limit),
    ] {
        let error = code(text).unwrap_err();
        assert_eq!((error.key(), error.kind()), (Some(key), kind), "{error}");
    }
}

/// Stored simulations are keyed by this text.
#[test]
fn inline_descriptions_keep_their_text() {
    for text in [
        "family=gabidulin,q=2,m=6,modulus=x^6+x^4+x^3+x+1,n=6,k=2,folding=3,lifted=true",
        "family=gabidulin,q=2,m=6,modulus=x^6+x^4+x^3+x+1,twist=5,n=3,k=1,padding=2,points=[1,2,8]",
        "family=linearized-rs,q=3,m=2,modulus=x^2+2*x+2,n=4,k=1,classes=[3,1]",
        "family=skew-rs,q=4,m=2,modulus=x^4+x+1,derivation=3,n=5,k=[1,2],interleaving=2",
        "family=reed-solomon,q=7,m=1,n=3,k=2,points=[3,0,5]",
        "family=reed-solomon,q=7,m=1,n=3,k=2,systematic=true,multipliers=[1,6,2]",
        "family=reed-solomon,q=7,m=1,n=3,k=2,times_generator=true,first_root=0,root=2",
        "family=reed-solomon,q=7,m=1,n=6,k=2,first_root=1",
        "family=gabidulin,q=2,m=2,modulus=x^2+x+1,n=5,k=1,extended=true",
        "family=gabidulin,q=2,m=2,modulus=x^2+x+1,n=3,k=1,extended=true,classes=[2],points=[0,3,3]",
        "family=linearized-rs,q=3,m=2,modulus=x^2+2*x+2,n=4,k=1,interleaving=2,horizontal=true",
    ] {
        let summary = Summary::new(&code(text).unwrap());
        assert_eq!(summary.to_inline(), text);
        assert_eq!((code(&summary.to_toml()), code(&summary.to_json())), (code(text), code(text)));
    }
}

#[test]
fn limits_are_named() {
    let long_list = format!("blocks=[{}]", "1,".repeat(1 << 20) + "1");
    for more in [
        "m=10^9",
        "m=10^99999999",
        "m=2,n=10^7",
        "m=2,n=2,interleaving=1e0,padding=2^40",
        "m=2,modulus=x^99999",
        &long_list,
    ] {
        let error = code(&format!("family=gabidulin,q=2,k=1,{more}")).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.message().contains("limit"), "{error}");
    }
    for text in
        ["[".repeat(100_000), "(".repeat(100_000), format!("a^{}", "9".repeat(5000)), "1".repeat(33 << 20)]
    {
        assert_eq!(read(CODE, &text).unwrap_err().kind(), ErrorKind::Limit, "{:.9}", text);
    }
}

#[test]
fn what_is_written_reads_back() {
    let random = &mut Random::new(1);
    let notations = ["decimal", "hex", "sage", "magma", "gap", "matlab", "python"]
        .map(|name| name.parse::<Notation>().unwrap());
    assert_eq!(notations.map(|notation| notation.to_string().parse()), notations.map(Ok));
    for (description, noise) in [
        ("family=gabidulin,q=2,m=181,n=4,k=[1,3]", Noise::default().erasures(1)),
        ("family=gabidulin,q=3,m=50,n=4,k=1", Noise::default().row_erasures(1).column_erasures(1)),
        ("family=gabidulin,q=2,m=1,n=1,k=1", Noise::default()),
        ("family=reed-solomon,q=7,n=7,k=1,interleaving=2", Noise::default().errors(1)),
        ("family=linearized-rs,q=4,m=2,n=6,k=2,lifted=true", Noise::default().insertions(1)),
        ("family=linearized-rs,q=4,m=2,n=6,k=2,lifted=true", Noise::default().deletions(6)),
    ] {
        let description = Description::load(description).unwrap();
        with_field!(&description.field().unwrap(), |field| for notation in notations {
            let (code, writer) = (description.code(field).unwrap(), Writer::new(field, notation).unwrap());
            let message = code.random_message(random);
            let word =
                code.channel(noise).unwrap().transmit(&code.encode(&message).unwrap(), random).unwrap();
            let text =
                format!("{}{}\n{{{}}}", writer.comment("two"), writer.word(&word), writer.json_word(&word));
            assert_eq!(Reader::new(text.as_bytes(), "").words(&code), Ok(vec![word; 2]), "{text}");
            let text = format!("{}\n{}", writer.rows(&message), writer.json_rows(&message));
            assert_eq!(Reader::new(text.as_bytes(), "").messages(&code), Ok(vec![message; 2]), "{text}");
        });
    }
}

#[test]
fn decimal_numbers_of_every_length() {
    let field: Field<2> = Field::new(2, 128).unwrap();
    for value in (0..128).flat_map(|bits| [u128::MAX >> bits, 10u128.pow(bits % 39)]) {
        let element = parse_element(&field, &value.to_string()).unwrap();
        assert_eq!(field.to_limbs(element), [value as u64, (value >> 64) as u64]);
        assert_eq!(Writer::decimal(&field).element(element), value.to_string());
    }
    assert!(parse_element(&field, "340282366920938463463374607431768211456").is_err());
}
