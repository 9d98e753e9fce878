use crate::{CodeParameters, Noise, decode::points::ColumnCounts};

/// What a decoder is sure to do with the words of a channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guarantee {
    /// It always returns the message that was sent.
    Certain,
    /// That message is always a candidate, but the candidates may be too many to search.
    AmongCandidates,
    /// A good decoder may never fail here, but nothing is known of this one.
    Attainable,
    /// There is no guarantee.
    Open,
}

/// The channel's erasures and insertions are independent, so they fix the number of columns.
pub(super) fn counts_under(code: CodeParameters<'_>, noise: Noise) -> ColumnCounts {
    let Noise { errors: _, erasures, row_erasures, column_erasures, insertions, deletions } = noise;
    let gained = row_erasures + insertions;
    let lost = erasures + column_erasures + deletions;
    ColumnCounts {
        columns: code.sizes.columns + gained - lost,
        row_erasures,
        strays: 0,
        intact: !code.is_lifted() && gained + lost == 0,
    }
}
