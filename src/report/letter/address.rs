//! An address in the lines that an envelope shows.

/// Breaks where the text does, after a `c/o` or `att.`, and before the postcode. A floor stays with its street.
pub fn lines(address: &str) -> Vec<String> {
    let mut lines: Vec<&str> = Vec::new();
    for line in address.split(['\n', '\r', ';']) {
        let is_care_of = ["c/o", "att.", "att:"].iter().any(|start| line.trim().to_lowercase().starts_with(start));
        let (care_of, line) = line.split_once(',').filter(|_| is_care_of).unwrap_or(("", line));
        let (street, town) = line.split_at(postcode_at(line).unwrap_or(0));
        lines.extend([care_of, street, town]);
    }
    let trimmed = lines.into_iter().map(|line| line.trim_matches([' ', ',', '\t']));
    trimmed.filter(|line| !line.is_empty()).map(str::to_owned).collect()
}

/// The last four digits that stand alone before a town's name.
pub fn postcode_at(text: &str) -> Option<usize> {
    let starts_word = |start: &usize| *start == 0 || text[..*start].ends_with([' ', ',', '\n', ';']);
    let is_postcode = |start: &usize| {
        let rest = &text[*start..];
        let (code, town) = rest.strip_prefix("DK-").unwrap_or(rest).split_once(' ').unwrap_or_default();
        code.len() == 4
            && code.bytes().all(|byte| byte.is_ascii_digit())
            && town.trim().starts_with(char::is_alphabetic)
    };
    text.char_indices().map(|(start, _)| start).filter(starts_word).rfind(is_postcode)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_breaks_as_on_an_envelope() {
        assert_eq!(lines("Søvej 4, 2. th., 6400 Sønderborg"), ["Søvej 4, 2. th.", "6400 Sønderborg"]);
        assert_eq!(lines("Postboks 1234 DK-9600 Aars"), ["Postboks 1234", "DK-9600 Aars"]);
        assert_eq!(lines("c/o Boet, Søvej 4\r\n9600 Aars"), ["c/o Boet", "Søvej 4", "9600 Aars"]);
        assert_eq!(lines("Søvej 4"), ["Søvej 4"]);
    }
}
