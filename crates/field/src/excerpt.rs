//! Input, as a message may repeat it.

/// The characters that are kept of a long text. Its end tells as much as its start, in a path or a polynomial.
const START_LENGTH: usize = 56;
const END_LENGTH: usize = 23;

/// The text on one line of at most 80 characters: control characters are escaped, and a long text loses its middle.
pub fn excerpt(text: &str) -> String {
    let mut start: Vec<_> = text.chars().flat_map(visible).take(START_LENGTH + END_LENGTH + 2).collect();
    if start.len() > START_LENGTH + END_LENGTH + 1 {
        let end = text.chars().rev().flat_map(|c| visible(c).into_iter().rev());
        let end: Vec<_> = end.take(END_LENGTH).collect();
        start.truncate(START_LENGTH);
        start.push('…');
        start.extend(end.into_iter().rev());
    }
    start.into_iter().collect()
}

fn visible(character: char) -> Vec<char> {
    if character.is_control() { character.escape_default().collect() } else { vec![character] }
}

#[cfg(test)]
mod tests {
    use super::excerpt;

    #[test]
    fn only_a_long_text_is_shortened() {
        assert_eq!(excerpt("α\nb"), "α\\nb");
        assert_eq!(excerpt(&"é".repeat(80)), "é".repeat(80));
        let long = format!("a{}z", "é".repeat(79));
        assert_eq!(excerpt(&long), format!("a{}…{}z", "é".repeat(55), "é".repeat(22)));
        assert_eq!(excerpt(&"\0".repeat(50)).chars().count(), 80);
    }
}
