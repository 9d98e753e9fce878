/// We write UTF-8. A spreadsheet's "Unicode text" is UTF-16, with a byte-order mark.
#[derive(Clone, Copy, Default)]
pub(super) enum FileEncoding {
    #[default]
    Utf8,
    Utf16Little,
    Utf16Big,
}

impl FileEncoding {
    pub(super) fn of(file: &[u8]) -> Self {
        match file {
            [0xff, 0xfe, ..] => Self::Utf16Little,
            [0xfe, 0xff, ..] => Self::Utf16Big,
            _ => Self::Utf8,
        }
    }

    /// The bytes up to and with the first line end, if there is one.
    pub(super) fn line_length(self, bytes: &[u8]) -> Option<usize> {
        let [feed, carriage_return] = ["\n", "\r"].map(|end| self.encode(end));
        let unit = feed.len();
        let end = unit * bytes.chunks(unit).position(|code| code == feed || code == carriage_return)?;
        let is_pair = bytes[end..].starts_with(&carriage_return) && bytes[end + unit..].starts_with(&feed);
        Some(end + if is_pair { 2 * unit } else { unit })
    }

    pub(super) fn decode(self, bytes: &[u8]) -> String {
        let unit = match self {
            Self::Utf8 => return String::from_utf8_lossy(bytes).into_owned(),
            Self::Utf16Little => u16::from_le_bytes,
            Self::Utf16Big => u16::from_be_bytes,
        };
        let units: Vec<_> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        String::from_utf16_lossy(&units)
    }

    pub(super) fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Utf16Little => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Big => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }
}
