//! Result files as other programs save them: each opens with its exact values, or is refused and left alone.

use std::{fs, path::PathBuf};

use skewkit_sim::{Error, Goal, Merged, ResultFile, Row, Run};

const STORED: &str = include_str!("skewkit-1.csv");

struct Saved {
    path: PathBuf,
    file: ResultFile,
    _folder: tempfile::TempDir,
}

fn saved(bytes: impl AsRef<[u8]>) -> Saved {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rates.csv");
    fs::write(&path, bytes).unwrap();
    Saved { file: ResultFile::new(&path), path, _folder: folder }
}

fn stored_rows() -> Vec<Row> {
    saved(STORED).file.read().unwrap()
}

/// The stored file with other cells, which are in quotes only where they hold the separator.
fn rewritten(separator: &str, line_end: &str, change: impl Fn(usize, &mut Vec<String>)) -> String {
    let line = |(index, line): (usize, &str)| {
        let mut cells: Vec<_> = line.splitn(19, ',').map(|cell| cell.replace('"', "")).collect();
        change(index, &mut cells);
        let quote = |cell: String| if cell.contains(separator) { format!("\"{cell}\"") } else { cell };
        cells.into_iter().map(quote).collect::<Vec<_>>().join(separator) + line_end
    };
    STORED.lines().enumerate().map(line).collect()
}

fn with_floats(point: &str) -> impl Fn(usize, &mut Vec<String>) {
    move |index, cells| {
        if index > 0 && !cells[17].is_empty() {
            cells[17] += point;
        }
    }
}

fn with_index(index: usize, cells: &mut Vec<String>) {
    cells.insert(0, index.checked_sub(1).map(|row| row.to_string()).unwrap_or_default());
}

fn forms() -> Vec<Vec<u8>> {
    let tabs = format!("\u{feff}{}", rewritten("\t", "\r\n", |_, _| {}));
    vec![
        STORED.trim_end().into(),
        rewritten(",", "\n", with_floats(".0")).into(),
        rewritten(",", "\n", with_index).into(),
        rewritten(",", "\r", |_, cells| cells.reverse()).into(),
        rewritten(",", "\n", |_, cells| cells.push("remark".to_owned())).into(),
        rewritten(";", "\r\n", with_floats(",0")).trim_end().into(),
        format!("\u{feff}sep=;\r\n{};;;\r\n", rewritten(";", "\r\n", |_, _| {})).into(),
        tabs.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        tabs.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ]
}

#[test]
fn exact_values_open_and_new_rows_follow_the_layout() {
    let rows = stored_rows();
    assert_eq!((rows.len(), rows[0].counts.last_failed_trial), (8, Some(9998)));
    for form in forms() {
        let (Saved { path, file, .. }, shown) = (&saved(&form), String::from_utf8_lossy(&form));
        assert_eq!(file.read().unwrap(), rows, "{shown}");
        file.append(&rows[..2]).unwrap();
        assert_eq!(ResultFile::new(path).read().unwrap(), [&rows[..], &rows[..2]].concat(), "{shown}");
        assert!(fs::read(path).unwrap().starts_with(&form));
        assert_eq!(file.take_notes(), []);
    }
}

#[test]
fn a_torn_row_is_reported_and_removed_in_every_layout() {
    let rows = stored_rows();
    for form in forms() {
        let Saved { path, file, .. } = &saved(&form);
        file.append(&[]).unwrap();
        let before = fs::read(path).unwrap();
        file.append(&rows[1..2]).unwrap();
        let after = fs::read(path).unwrap();
        // The last four bytes are the closing quote and the line end, in UTF-16.
        for length in before.len() + 1..=after.len() - 4 {
            fs::write(path, &after[..length]).unwrap();
            let file = ResultFile::new(path);
            assert_eq!(file.read().unwrap(), rows, "{}", String::from_utf8_lossy(&after[..length]));
            assert!(file.take_notes()[0].to_string().ends_with(": ignored a half-written last row"));
            file.append(&[]).unwrap();
            assert!(file.take_notes()[0].to_string().ends_with(": removed a half-written last row"));
            assert_eq!(fs::read(path).unwrap(), before);
        }
    }
}

#[test]
fn whatever_is_refused_is_left_as_it_is() {
    let last = STORED.lines().last().unwrap();
    let with_cell = |line: usize, column: usize, text: &'static str| {
        rewritten(",", "\n", |index, cells| {
            if index == line - 1 {
                cells[column] = text.to_owned();
            }
        })
    };
    for (text, expected_line, expected_cause) in [
        (with_cell(2, 11, "1E+04"), 2, "`1E+04` in the column `trials` may have been rounded"),
        (with_cell(2, 11, "1E+04") + &last[..30], 2, "may have been rounded"),
        (with_cell(9, 11, "2E+02").trim_end().to_owned(), 9, "may have been rounded"),
        (with_cell(3, 9, "12345678901234500000"), 3, "in the column `seed` may have been rounded"),
        (with_cell(2, 11, "10,000"), 2, "regrouped"),
        (with_cell(2, 12, "1.5"), 2, "`1.5` is no value for `failures`"),
        (format!("{STORED}total,151"), 10, "expected a row of format skewkit-1"),
        (format!("{STORED}skewkit-2,\"\",uni"), 10, "needs a later skewkit"),
        (format!("{STORED}{}", last.replace(",200,", ",0,")), 10, "do not fit"),
        ("\0".repeat(1 << 17), 1, "no file of skewkit results"),
        ("\0".repeat(9), 1, "no file of skewkit results"),
    ] {
        let Saved { path, file, .. } = &saved(&text);
        let refusals = [
            file.read().map(drop),
            file.append(&stored_rows()),
            Run::new(&stored_rows()[0].task, &Goal::default(), Some(file), "").map(drop),
            Merged::from_files(&[&saved(STORED).path], Some(path)).map(drop),
        ];
        for refusal in refusals {
            let Err(Error::Malformed { line, cause, .. }) = refusal else { panic!("{refusal:?} for {text}") };
            assert!(line == expected_line && cause.contains(expected_cause), "{line}: {cause}");
        }
        assert_eq!(fs::read_to_string(path).unwrap(), text);
    }
}

#[test]
fn a_contradiction_is_refused_before_a_torn_row_is_removed() {
    let first = STORED.lines().nth(1).unwrap();
    let text = format!("{STORED}{}\n{}", first.replace(",151,", ",150,"), &first[..30]);
    let Saved { path, file, .. } = &saved(&text);
    let refusal = Run::new(&stored_rows()[0].task, &Goal::default(), Some(file), "");
    assert!(matches!(refusal, Err(Error::Contradiction { .. })));
    assert_eq!(fs::read_to_string(path).unwrap(), text);
}

#[test]
fn a_round_seed_of_our_own_is_exact() {
    let mut rows = stored_rows();
    rows[0].task.seed = 10u64.pow(18);
    let Saved { file, .. } = &saved("");
    file.append(&rows).unwrap();
    assert_eq!(file.read().unwrap(), rows);
}

#[test]
fn a_label_in_a_legacy_code_page_is_noted() {
    let (before, after) = STORED.split_once("'=list").unwrap();
    let Saved { file, .. } = &saved([before.as_bytes(), b"K\xf6tter", after.as_bytes()].concat());
    assert_eq!(file.read().unwrap()[1].counts, stored_rows()[1].counts);
    assert!(file.take_notes()[0].to_string().contains("not UTF-8"));
}

#[test]
fn a_spreadsheets_error_is_refused_by_name() {
    for (cell, column, name) in [("#N/A", 0, "format"), ("#NAME?", 1, "label"), ("#####", 11, "trials")] {
        let text = rewritten(",", "\n", |index, cells| {
            if index == 2 {
                cells[column] = cell.to_owned();
            }
        });
        let message = saved(text).file.read().unwrap_err().to_string();
        assert!(
            message.ends_with(&format!(":3: `{cell}` in the column `{name}` is a spreadsheet's error")),
            "{message}"
        );
    }
}
