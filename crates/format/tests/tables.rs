//! Tables as spreadsheets and data frames save them.

use std::io::Read;

use skewkit_format::{
    Description, Error, Input, Reader,
    codes::{Code, field::AnyField},
};

fn code(keys: &str) -> Code {
    let description = Description::load(format!("family=reed-solomon,q=256,{keys}")).unwrap();
    let AnyField::W1(field) = description.field().unwrap() else { panic!("the field is wide") };
    description.code(&field).unwrap()
}

/// The words of three entries, and the notes.
fn read(input: Input, text: &str) -> Result<(Vec<Vec<u64>>, Vec<String>), Error> {
    let (code, mut notes) = (code("n=3,k=1"), Vec::new());
    let reader = Reader::new(text.as_bytes(), "t").input(input).on_note(|note| notes.push(note.to_string()));
    let words = reader.words(&code)?;
    let integer = |&c| code.field().to_u64(c).unwrap();
    Ok((words.iter().map(|word| word.symbols.entries().iter().map(integer).collect()).collect(), notes))
}

#[test]
fn each_line_is_a_word_with_one_note() {
    for table in [
        "1,2,3\n4,0,6\n7,8,9\n",
        "1;2;3;;\r\n# remark\r\n4;?;6;;\r\n\r\n\"7\";\"8\";\"9\";;",
        "r0\tr1\tr2\n1\t2\t3\n4\tNone\t6\n7\t8\t9",
        "[1 2 3]\n[4 0 6]\n[7 8 9]",
        "array([[1, 2, 3],\n [4, 0, 6],\n [7, 8, 9]])",
        "r =\n[1 2 3; 4 0 6; 7 8 9]",
        "Columns 1 through 2\n\n1 2\n4 0\n7 8\n\nColumn 3\n\n3\n6\n9",
    ] {
        let (words, notes) = read(Input::Text, table).unwrap();
        assert_eq!(words, [[1, 2, 3], [4, 0, 6], [7, 8, 9]], "{table}");
        let told = notes.iter().filter(|note| note.ends_with("each line of the table is read as a word"));
        assert_eq!(told.count(), 1, "{table}");
    }
}

#[test]
fn words_that_stand_apart_get_no_note() {
    for text in ["0,1,2\n\n4,5,6", "(0, 1, 2)\n(4, 5, 6)", "[0 1\n2]\n\nr =\n4 5 6", "0 1 2\nsecond =\n4 5 6"]
    {
        assert_eq!(read(Input::Text, text), Ok((vec![vec![0, 1, 2], vec![4, 5, 6]], vec![])), "{text}");
    }
}

#[test]
fn a_header_or_an_index_is_never_data() {
    for (table, cause) in [
        ("0,1,2\n4,5,6", "t:1:1: `0,1,2` is ambiguous: it may name the columns"),
        (",0,1,2\n0,4,5,6", "a column of indices"),
        ("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",4,5,6", "a column of indices"),
        ("Err:502,Err:503,3\n4,5,6", "`Err:502`"),
        ("id,x,y,z\n1,4,5,6", "if the first column is an index"),
        ("1\n2\n3", "transposed"),
        ("1,2,3\n4,5\n7,8,9", "t:2:1: expected 3 entries"),
        ("1,2,3\nx,x,x", "an erasure is `?`"),
        (r#"{"word": [[1, 2, 3], [4, 5, 6]]}"#, "found 2 row(s)"),
        ("[[[1, 2, 3], [4, 5, 6]]]", "found 2 row(s)"),
    ] {
        let message = read(Input::Text, table).expect_err(table).to_string();
        assert!(message.contains(cause), "{table}: {message}");
    }
}

#[test]
fn a_column_is_many_messages_of_one_entry() {
    let code = code("n=3,k=1");
    let messages = |text: &str| Reader::new(text.as_bytes(), "t").messages(&code);
    let expected = [5, 2, 7].map(|integer| vec![code.field().elements(&[integer]).unwrap()]);
    assert_eq!(messages("5\na^1\n7"), Ok(expected.to_vec()));
    assert!(messages("m\n0\n1").unwrap_err().message().contains("may name the columns"));
}

#[test]
fn a_table_is_answered_before_it_ends() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::ErrorKind::BrokenPipe.into())
        }
    }
    let table = "1,2,3\n".repeat(50_000);
    let mut count = 0;
    let add = |batch: Vec<()>| {
        count += batch.len();
        Ok::<_, Error>(())
    };
    let outcome =
        Reader::new(table.as_bytes().chain(Broken), "t").map_words(&code("n=3,k=1"), |_, _| (), add);
    assert_eq!((outcome.is_err(), count), (true, 50_000));
}

#[test]
fn a_spreadsheets_error_is_refused_by_name() {
    let cells = [
        "#N/A",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NAME?",
        "#NUM!",
        "#NULL!",
        "#SPILL!",
        "#####",
        "#NV",
        "#WERT!",
        "#¡VALOR!",
        "#Н/Д",
    ];
    for cell in cells {
        for row in ["@,5,6", "@ 5 6", "\"@\";\"5\";\"6\"", "4\t@\t6", "4,5,@", "4 5 @", "4,5,6,@", "@,@,@"] {
            let text = format!("1 2 3\n{}\n7 8 9", row.replace('@', cell));
            for input in [Input::Text, Input::Hex] {
                let message = read(input, &text).expect_err(&text).to_string();
                assert!(
                    message.starts_with("t:2:")
                        && message.contains(&format!("`{cell}` is a spreadsheet's error")),
                    "{text}: {message}"
                );
            }
        }
    }
    let refusal = Description::parse("q = 7\npoints = [1,\n#REF!,\n3]", "d").unwrap_err();
    assert!(refusal.to_string().starts_with("d:3:1: `#REF!`"), "{refusal}");
}

#[test]
fn comments_stay_comments() {
    for comment in [
        "########",
        "#######,,",
        "### 4 5 6",
        "#### 2",
        "##### words #####",
        "#4,5,6",
        "#,x,y",
        "#NOTE!",
        "#N/A means no value",
        "# #N/A",
        "#NVRAM",
        "#REF!, #NUM! and others",
    ] {
        for input in [Input::Text, Input::Hex] {
            let text = format!("{comment}\n1 2 3 #### first word\n{comment}");
            assert_eq!(read(input, &text), Ok((vec![vec![1, 2, 3]], vec![])), "{text}");
        }
    }
    assert!(Description::parse("q = 7 #####\n#####\nk = 1", "d").is_ok());
}
