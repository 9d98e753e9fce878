//! How a file arranges the cells of a row: as we do, or as pandas or a spreadsheet saved them.

use super::column::Column;
use crate::codes::{Noise, NoiseKind};

const SEPARATORS: [char; 3] = [',', ';', '\t'];

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) separator: char,
    /// None for one that is not ours, such as pandas's index.
    pub(super) columns: Vec<Option<Column>>,
}

impl Layout {
    pub(super) fn own() -> Self {
        Self { separator: ',', columns: Column::all().into_iter().map(Some).collect() }
    }

    /// The first line of a file in our own layout.
    pub(super) fn own_header() -> String {
        Column::all().into_iter().map(Column::name).collect::<Vec<_>>().join(",")
    }

    /// The layout of a line that names each required column, and none twice.
    pub(super) fn of_header(line: &str) -> Option<Self> {
        if !line.contains(Column::LastFailedTrial.name()) {
            return None;
        }
        let ours = Column::all();
        let known = |cell| ours.iter().copied().find(|column| column.name() == unquoted(cell));
        SEPARATORS.into_iter().find_map(|separator| {
            let columns: Vec<_> = split(line, separator).into_iter().map(known).collect();
            let fits = |&column: &Column| match columns.iter().filter(|&&other| other == Some(column)).count()
            {
                0 => !column.is_required(),
                count => count == 1,
            };
            ours.iter().all(fits).then_some(Self { separator, columns })
        })
    }

    pub(super) fn index_of(&self, column: Column) -> Option<usize> {
        self.columns.iter().position(|&other| other == Some(column))
    }

    /// Whether it has a column for each kind of this noise.
    pub(super) fn holds(&self, noise: Noise) -> bool {
        noise.kinds().all(|kind| self.index_of(Column::Noise(kind)).is_some())
    }

    /// If not, our own header may come to follow it.
    pub(super) fn holds_every_kind(&self) -> bool {
        NoiseKind::ALL.iter().all(|&kind| self.index_of(Column::Noise(kind)).is_some())
    }

    /// Whether we put this column in quotes. The last always is, so a line that was cut short never passes for a row.
    pub(super) fn is_quoted(&self, index: usize) -> bool {
        matches!(self.columns[index], Some(Column::Label | Column::Code)) || index + 1 == self.columns.len()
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
