//! What a spreadsheet puts in a cell that it cannot compute or show. It starts with `#`, but is no comment.

use crate::{
    Error, ErrorKind,
    error::quoted,
    scan::cursor::{Cursor, comment_start},
};

/// The names without their `#`, in English and as Excel and LibreOffice translate them.
const NAMES: [&str; 12] = [
    "N/A NV N/D N/B I/T SAKNAS PUUTTUU! YOK HIÁNYZIK NENÍ_K_DISPOZICI NEDOSTUPNÝ N/D! Н/Д Δ/Υ",
    "DIV/0! DIV/0 ¡DIV/0! DEEL/0! DELING.DOOR.0! DIVISION/0! JAKO/0! DZIEL/0! SAYI/0! ZÉRÓOSZTÓ! DĚLENÍ_NULOU! \
     ДЕЛ/0! ΔΙΑΙΡ./0!",
    "VALUE! WERT! VALEUR! ¡VALOR! VALOR! VALORE! WAARDE! VÆRDI! VERDI! VÄRDEFEL! ARVO! ARG! DEĞER! ÉRTÉK! \
     HODNOTA! ЗНАЧ! ΤΙΜΗ!",
    "REF! BEZUG! ¡REF! RIF! VERW! REFERENCE! REFERENS! VIITTAUS! ADR! BAŞV! HIV! ODKAZ! ССЫЛКА! ΑΝΑΦ!",
    "NAME? NOM? ¿NOMBRE? NOME? NAAM? NAVN? NAMN? NIMI? NAZWA? AD? NÉV? NÁZEV? ИМЯ? ΟΝΟΜΑ?",
    "NUM! ZAHL! NOMBRE! ¡NUM! NÚM! GETAL! OGILTIGT! LUKU! LICZBA! SAYI! SZÁM! ČÍSLO! ЧИСЛО! ΑΡΙΘ!",
    "NULL! NUL! ¡NULO! NULO! NULLO! LEEG! SKÄRNING! TYHJÄ! ZERO! BOŞ! NULLA! ПУСТО! ΚΕΝΟ!",
    "SPILL! ÜBERLAUF! EPARS! PROPAGATION! ¡DESBORDAMIENTO! DESPEJAR! ESPANSIONE! OVERLOOP! ПЕРЕНОС!",
    "CALC! KALK! ¡CALC! BEREKENEN! ВЫЧИСЛ!",
    "FIELD! FELD! CHAMP! ¡CAMPO! CAMPO! VELD! ПОЛЕ!",
    "BLOCKED! BUSY! CONNECT! UNKNOWN! EXTERNAL! PYTHON! TIMEOUT! GETTING_DATA",
    "ERROR! FEHLER!",
];

/// A number that is too wide for its column is shown as at least so many `#`.
const LEAST_HASHES: usize = 3;

const SEPARATORS: [char; 3] = [',', ';', '\t'];

/// What stands on a line before a `#`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Before {
    /// A row that another cell may continue.
    Cells,
    Other,
}

/// Whether the whole cell is a spreadsheet's error.
pub fn is_spreadsheet_error(cell: &str) -> bool {
    is_hashes(cell) || is_named(cell)
}

/// Refuses a line whose comment is really a cell.
pub(crate) fn check_line(line: &[u8], file: &str, number: usize) -> Result<(), Error> {
    if !matches!(line[comment_start(line)..], [b'#', next, ..] if next != b' ') {
        return Ok(());
    }
    let line = String::from_utf8_lossy(line);
    let cursor = Cursor::new(&line, file, number).back_at(comment_start(line.as_bytes()));
    let before = Before::of(&line[..cursor.at]);
    fault(before, cursor.rest()).map_or(Ok(()), |cause| Err(cursor.error(ErrorKind::Value, cause)))
}

/// Why the rest of a line, from its first `#`, is no comment.
pub(crate) fn fault(before: Before, comment: &str) -> Option<String> {
    let (cell, rest) = comment.split_at(comment.find(ends_cell).unwrap_or(comment.len()));
    let others = || rest.split(ends_cell).filter(|other| !other.is_empty());
    let after = rest.trim_start_matches(['"', '\'']);
    // Prose has a space after its commas.
    let is_separated = after.strip_prefix(SEPARATORS).is_some_and(|next| !next.starts_with(' '));
    let is_in_a_row = is_separated || others().all(may_be_a_cell);
    let is_error = match before {
        _ if is_named(cell) => is_in_a_row,
        _ if !is_hashes(cell) => false,
        Before::Cells => is_in_a_row,
        Before::Other if is_separated => others().any(may_be_a_cell),
        // A rule, a heading such as `#### 2` and a row after `###` are comments.
        Before::Other => {
            is_in_a_row && cell.len() > LEAST_HASHES && others().filter(|other| !is_hashes(other)).count() > 1
        }
    };
    let advice =
        if is_hashes(cell) { "widen the column" } else { "mend the cell, or write `?` for an erasure" };
    is_error.then(|| format!("{} is a spreadsheet's error, not a comment; {advice}", quoted(cell)))
}

impl Before {
    fn of(text: &str) -> Self {
        let text = text.trim_end_matches(|c: char| c.is_whitespace() || "\"'".contains(c));
        let awaits_a_cell = text.ends_with([',', '[', '(', '=']);
        let is_bare_row = !text.is_empty() && !text.contains(['=', ':', ']', ')', '}']);
        if awaits_a_cell || is_bare_row { Self::Cells } else { Self::Other }
    }
}

fn is_hashes(cell: &str) -> bool {
    cell.len() >= LEAST_HASHES && cell.bytes().all(|byte| byte == b'#')
}

fn is_named(cell: &str) -> bool {
    let Some(name) = cell.strip_prefix('#').filter(|name| !name.is_empty()) else { return false };
    let mut known = NAMES.iter().flat_map(|names| names.split(' '));
    // A legacy code page has lost its letters beyond ASCII.
    let is_alike = |(ours, found): (char, char)| ours == found || !ours.is_ascii() && found == '\u{fffd}';
    known.any(|known| {
        known.chars().count() == name.chars().count() && known.chars().zip(name.chars()).all(is_alike)
    })
}

fn ends_cell(c: char) -> bool {
    c.is_whitespace() || ",;\"'])}".contains(c)
}

/// Anything but a word of prose.
fn may_be_a_cell(text: &str) -> bool {
    let is_short_hexadecimal = text.len() == 2 && text.chars().all(|c| c.is_ascii_hexdigit());
    let is_word = text.chars().filter(|c| c.is_alphabetic()).count() > 1
        && !text.contains(|c: char| c.is_ascii_digit() || c == '^');
    !is_word || is_short_hexadecimal || is_named(text)
}
