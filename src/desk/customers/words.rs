//! When what a caller says fits a name and an address.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::list::identity::key;
use crate::report::postcode_at;

/// In a row's keywords, these stand before the words that are more than just words.
const NUMBER: char = '#';
const HOUSE: char = '@';
/// Of the street's name, or the postcode.
const STREET: char = '~';
/// A floor or a door.
const FLAT: char = '^';
const DOORS: [&str; 3] = ["th", "tv", "mf"];
const GROUND_FLOOR: &str = "st";

struct Word {
    /// In lower case, with no accents but those of æ, ø and å.
    text: String,
    /// The punctuation between it and the word before.
    gap: String,
}

impl Word {
    fn is_number(&self) -> bool {
        self.text.bytes().any(|byte| byte.is_ascii_digit())
    }

    fn is_door(&self) -> bool {
        DOORS.contains(&self.text.as_str())
    }

    fn is_of_flat(&self) -> bool {
        self.is_door() || [GROUND_FLOOR, "kl", "sal"].contains(&self.text.as_str())
    }
}

fn push_lowered(text: &str, lowered: &mut String) {
    for character in text.chars() {
        match character {
            _ if character.is_ascii() => lowered.push(character.to_ascii_lowercase()),
            'æ' | 'Æ' | 'ä' | 'Ä' => lowered.push('æ'),
            'ø' | 'Ø' | 'ö' | 'Ö' => lowered.push('ø'),
            'å' | 'Å' => lowered.push('å'),
            _ => lowered.extend(character.to_lowercase().nfd().filter(|part| !is_combining_mark(*part))),
        }
    }
}

/// `4 b` is one word and `2th` is two, so that each is the same however it is written.
fn split(text: &str) -> Vec<Word> {
    let mut lowered = String::with_capacity(text.len());
    push_lowered(text, &mut lowered);
    let (mut words, mut gap) = (Vec::<Word>::new(), String::new());
    for piece in lowered.split_inclusive(|character: char| !character.is_alphanumeric()) {
        let text = piece.trim_end_matches(|character: char| !character.is_alphanumeric());
        let is_house_letter = gap.is_empty() && text.len() == 1 && text.starts_with(char::is_alphabetic);
        let is_floor = |floor: &str| floor == GROUND_FLOOR || floor.parse::<u8>().is_ok();
        let flat = DOORS.iter().chain(&["sal"]).find_map(|door| Some((text.strip_suffix(door)?, *door)));
        let word = |text: &str, gap| Word { text: without_zeros(text).to_owned(), gap };
        match flat.filter(|(floor, _)| is_floor(floor)) {
            _ if text.is_empty() => {}
            Some((floor, door)) => words.extend([word(floor, std::mem::take(&mut gap)), word(door, ".".to_owned())]),
            None if is_house_letter && let Some(house) = bare_house_number(&mut words) => house.text.push_str(text),
            None => words.push(word(if text == "stuen" { GROUND_FLOOR } else { text }, std::mem::take(&mut gap))),
        }
        gap.push_str(piece[text.len()..].trim());
    }
    words
}

fn bare_house_number(words: &mut [Word]) -> Option<&mut Word> {
    let (last, earlier) = words.split_last_mut()?;
    let is_bare = last.text.bytes().all(|byte| byte.is_ascii_digit());
    (is_bare && !earlier.last().is_some_and(Word::is_number)).then_some(last)
}

fn without_zeros(text: &str) -> &str {
    let zeros = text.as_bytes().windows(2).take_while(|pair| pair[0] == b'0' && pair[1].is_ascii_digit()).count();
    &text[zeros..]
}

/// A customer's, an installation's or a meter's number as it is compared; `None` for a text with no digit.
pub fn number_key(text: &str) -> Option<String> {
    let key = key(text);
    let (prefix, digits) = key.split_at(key.find(|character: char| character.is_ascii_digit())?);
    Some([prefix, without_zeros(digits)].concat().replace(char::is_whitespace, ""))
}

/// What a row is found by, as one line of words.
pub fn keywords<'t>(numbers: impl Iterator<Item = &'t str>, name: &str, address: &str) -> String {
    let mut line = String::new();
    let mut add = |mark: Option<char>, text: &str| {
        line.extend(mark);
        line.push_str(text);
        line.push(' ');
    };
    numbers.filter_map(number_key).for_each(|number| add(Some(NUMBER), &number));
    let (street, town) = address.split_at(postcode_at(address).filter(|start| *start > 0).unwrap_or(address.len()));
    let street = split(street);
    let house = house_among(&street).unwrap_or(street.len());
    for (position, word) in street.iter().enumerate() {
        let is_range = position == house + 1 && word.gap == "-" && word.is_number();
        let is_postcode = word.text.len() == 4;
        let is_flat = position > house && (word.is_of_flat() || word.is_number() && !is_postcode);
        let mark = match position {
            _ if position == house || is_range => Some(HOUSE),
            _ if is_flat => Some(FLAT),
            _ => (position < house || word.is_number()).then_some(STREET),
        };
        add(mark, &word.text);
    }
    split(town).iter().for_each(|word| add(word.is_number().then_some(STREET), &word.text));
    split(name).iter().for_each(|word| add(None, &word.text));
    line
}

/// The first number that is no part of the street's name, as 10 is in `Christian 10. Vej 4`.
fn house_among(words: &[Word]) -> Option<usize> {
    let is_in_name = |position: usize| {
        let mut rest = words[position + 1..].iter().take_while(|word| !word.gap.contains(','));
        let next = rest.next().filter(|next| next.gap == "." && !next.is_number() && !next.is_of_flat());
        next.is_some() && rest.any(Word::is_number)
    };
    (1..words.len()).find(|&position| words[position].is_number() && !is_in_name(position))
}

enum Term {
    /// It begins a word.
    Start(String),
    /// A word with a digit; a floor or a door only after the house's number.
    Whole(String),
    Flat(String),
}

pub struct Query {
    number: Option<String>,
    terms: Vec<Term>,
}

impl Query {
    pub fn new(text: &str) -> Self {
        let words = split(&text.nfc().collect::<String>());
        let term = |(position, word): (usize, &Word)| {
            let (previous, next) = (position.checked_sub(1).map(|it| &words[it]), words.get(position + 1));
            let follows_number = previous.is_some_and(|it| it.is_number() || it.text == "sal");
            let is_floor = match next {
                Some(next) if word.is_number() => next.text == "sal" || next.is_door() && next.gap == ".",
                _ => word.text == GROUND_FLOOR && (follows_number || next.is_some_and(Word::is_door)),
            };
            let is_door = word.is_door() && (follows_number || previous.is_some_and(Word::is_of_flat));
            match word.text.clone() {
                text if text == "sal" && follows_number => None,
                text if is_floor || is_door => Some(Term::Flat(text)),
                text if word.is_number() => Some(Term::Whole(text)),
                text => Some(Term::Start(text.replace('æ', "ae").replace('ø', "oe").replace('å', "aa"))),
            }
        };
        Self { number: number_key(text), terms: words.iter().enumerate().filter_map(term).collect() }
    }

    pub fn is_number(&self, number: &str) -> bool {
        // Few numbers have the same last digits, and only those are worth an allocation.
        let may_be = |own: &&String| {
            let mut digits = own.rsplit(|it: char| !it.is_ascii_digit()).filter(|digits| !digits.is_empty());
            digits.next().is_some_and(|last| number.contains(last) || number.trim().contains(' '))
        };
        self.number.as_ref().filter(may_be).is_some_and(|own| number_key(number).as_ref() == Some(own))
    }

    pub fn fits_number(&self, keywords: &str) -> bool {
        let mut numbers = keywords.split_ascii_whitespace().map_while(|word| word.strip_prefix(NUMBER));
        self.number.as_ref().is_some_and(|own| keywords.contains(own) && numbers.any(|number| number == own))
    }

    pub fn fits_words(&self, keywords: &str) -> bool {
        // Far quicker than going through the words, and it rules out most rows.
        let may_fit = |term: &Term| match term {
            Term::Start(_) => true,
            Term::Whole(text) | Term::Flat(text) => keywords.contains(text),
        };
        let words = || keywords.split_ascii_whitespace().map(marked).filter(|(mark, _)| *mark != Some(NUMBER));
        let (mut has_house, mut is_after_street) = (false, false);
        let fits = |term: &Term| {
            let wants_house = std::mem::take(&mut is_after_street) && !has_house;
            match term {
                Term::Start(start) => {
                    let mut begun = words().filter(|(_, word)| begins(word, start.as_bytes())).peekable();
                    let is_found = begun.peek().is_some();
                    is_after_street = begun.all(|(mark, _)| mark == Some(STREET));
                    is_found
                }
                Term::Flat(text) if !wants_house || text.starts_with(char::is_alphabetic) => {
                    words().any(|word| word == (Some(FLAT), text))
                }
                Term::Whole(text) | Term::Flat(text) => {
                    let may_be = |mark: &Option<char>| match *mark {
                        Some(HOUSE) => !has_house,
                        Some(FLAT) => has_house,
                        Some(_) => true,
                        None => !wants_house,
                    };
                    let marks = words().filter(|(_, word)| word == text).map(|(mark, _)| mark).filter(may_be);
                    let best = marks.max_by_key(|mark| *mark == Some(HOUSE));
                    has_house |= best == Some(Some(HOUSE));
                    best.is_some()
                }
            }
        };
        !self.terms.is_empty() && self.terms.iter().all(may_fit) && self.terms.iter().all(fits)
    }

    /// A quick look at the cells that a name and an address are made from. It lets through all that fit, and some more.
    pub fn may_fit<'c>(&self, cells: impl Iterator<Item = &'c str>, lowered: &mut String) -> bool {
        lowered.clear();
        for cell in cells {
            push_lowered(cell, lowered);
            lowered.push(' ');
        }
        self.terms.iter().all(|term| match term {
            // An address that is put together from its parts has short words of its own.
            Term::Start(start) if start.len() > 3 => {
                lowered.split(|it: char| !it.is_alphanumeric()).any(|word| begins(word, start.as_bytes()))
            }
            Term::Whole(text) => lowered.contains(text.trim_end_matches(char::is_alphabetic)),
            _ => true,
        })
    }
}

fn marked(word: &str) -> (Option<char>, &str) {
    match word.bytes().next().map(char::from) {
        mark @ Some(NUMBER | HOUSE | STREET | FLAT) => (mark, &word[1..]),
        _ => (None, word),
    }
}

/// `typed` has æ, ø and å spelt out, or as a and o.
fn begins(word: &str, typed: &[u8]) -> bool {
    // Most words are told from it by their first byte, and every key that is pressed tries them all.
    if word.bytes().next().zip(typed.first()).is_some_and(|(own, typed)| own.is_ascii() && own != *typed) {
        return false;
    }
    let (mut letters, mut typed) = (word.chars(), typed);
    while !typed.is_empty() {
        let mut buffer = [0; 4];
        let spelt = match letters.next() {
            None => return false,
            Some('æ') => b"ae",
            Some('ø') => b"oe",
            Some('å') => b"aa",
            Some(letter) => {
                let Some(rest) = typed.strip_prefix(letter.encode_utf8(&mut buffer).as_bytes()) else { return false };
                typed = rest;
                continue;
            }
        };
        let spellings = [&spelt[..], &spelt[..1]];
        return spellings.iter().any(|it| typed.strip_prefix(*it).is_some_and(|rest| begins(letters.as_str(), rest)));
    }
    true
}
