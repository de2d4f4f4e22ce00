//! A calculation as the command that gives it again.

use crate::errand::Errand;
use crate::input::Field;
use crate::request::names::Names;

/// `flags` are names and values as they would be typed, those that choose the sheet among them.
pub fn command_line<'a>(
    errand: &Errand,
    names: &Names<'_>,
    flags: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> String {
    let flag = |(name, text): (&str, &str)| match names.is_switch(name) {
        true if Field::typed(name, text).says_nothing() => String::new(),
        true => format!(" --{name}"),
        false => format!(" --{name}{}{}", if text.starts_with('-') { '=' } else { ' ' }, word(text)),
    };
    format!("varmeregning {}{}", errand.name, flags.into_iter().map(flag).collect::<String>())
}

/// Double quotes also work on Windows, but leave some characters live in a shell.
fn word(text: &str) -> String {
    let is_bare = |character: char| character.is_alphanumeric() || ".,-_/=".contains(character);
    match text {
        _ if !text.is_empty() && text.chars().all(is_bare) => text.to_owned(),
        _ if text.contains(['"', '$', '`', '!']) || text.ends_with('\\') => {
            format!("'{}'", text.replace('\'', r"'\''"))
        }
        _ => format!("\"{text}\""),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shell_reads_every_value_back_as_it_was_typed() {
        for text in ["130", "130 m2", "", "O'Hara & søn", "$(ls) `ls` \"x\"", "a\\", "it's $5"] {
            assert_eq!(shlex::split(&word(text)), Some(vec![text.to_owned()]));
        }
        assert_eq!(word("$HOME"), "'$HOME'");
    }
}
