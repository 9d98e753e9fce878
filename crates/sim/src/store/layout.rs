//! How a file arranges the cells of a row: as we do, or as pandas or a spreadsheet saved them.

/// Our columns, in our order.
pub(super) const HEADER: &str = "format,label,decoder,errors,erasures,row_erasures,column_erasures,insertions,\
    deletions,seed,first_trial,trials,failures,miscorrections,too_many,list_sizes,failed_trials,\
    last_failed_trial,code";

const SEPARATORS: [char; 3] = [',', ';', '\t'];

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) separator: char,
    /// The name of each column. None for one that is not ours, such as pandas's index.
    pub(super) columns: Vec<Option<&'static str>>,
}

impl Layout {
    pub(super) fn own() -> Self {
        Self { separator: ',', columns: HEADER.split(',').map(Some).collect() }
    }

    /// The layout of a line that names each of our columns once.
    pub(super) fn of_header(line: &str) -> Option<Self> {
        if !line.contains("last_failed_trial") {
            return None;
        }
        SEPARATORS.into_iter().find_map(|separator| {
            let known = |cell| HEADER.split(',').find(|&name| name == unquoted(cell));
            let columns: Vec<_> = split(line, separator).into_iter().map(known).collect();
            let occurs_once = |name| columns.iter().filter(|&&column| column == Some(name)).count() == 1;
            HEADER.split(',').all(occurs_once).then_some(Self { separator, columns })
        })
    }

    /// Whether we put this column in quotes. The last always is, so a line that was cut short never passes for a row.
    pub(super) fn is_quoted(&self, index: usize) -> bool {
        matches!(self.columns[index], Some("label" | "code")) || index + 1 == self.columns.len()
    }
}

/// The cells of a line, with their quotes.
pub(super) fn split(line: &str, separator: char) -> Vec<&str> {
    let mut in_quotes = false;
    let ends_cell = |c| {
        in_quotes ^= c == '"';
        c == separator && !in_quotes
    };
    line.split(ends_cell).collect()
}

pub(super) fn has_open_quote(text: &str) -> bool {
    text.matches('"').count() % 2 == 1
}

pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

pub(super) fn unquoted(cell: &str) -> String {
    let cell = cell.trim();
    match cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) => inside.replace("\"\"", "\""),
        None => cell.to_owned(),
    }
}
