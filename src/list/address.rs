//! A customer's name and addresses, which a list may hold whole or in parts.

use super::combined::is_dash;
use crate::message::text::fold;
use crate::report::postcode_at;
use crate::table::Row;
use crate::table::heading::{repairs, words};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Name,
    Company,
    FirstName,
    MiddleName,
    Surname,
    CareOf,
    Attention,
    /// The street and number, and perhaps all the rest.
    Address,
    Street,
    Number,
    Letter,
    Floor,
    Door,
    Locality,
    Postcode,
    Town,
    Country,
}

const NAME_PARTS: [Part; 5] = [Part::Name, Part::Company, Part::FirstName, Part::MiddleName, Part::Surname];
/// Each part's headings, folded and without spaces.
const HEADINGS: [(Part, &str); 17] = [
    (Part::Name, "navn kundenavn kundensnavn modtager fuldenavn fuldtnavn"),
    (Part::Company, "firma firmanavn virksomhed virksomhedsnavn"),
    (Part::FirstName, "fornavn fornavne"),
    (Part::MiddleName, "mellemnavn mellemnavne"),
    (Part::Surname, "efternavn"),
    (Part::CareOf, "co conavn coadresse"),
    (Part::Attention, "att attention"),
    (Part::Address, "adresse"),
    (Part::Street, "vejnavn vej gade gadenavn"),
    (Part::Number, "husnr husnummer vejnr gadenr"),
    (Part::Letter, "bogstav husbogstav litra"),
    (Part::Floor, "etage sal"),
    (Part::Door, "side doer sidedoer doernr sidedoernr"),
    (Part::Locality, "stednavn supplerendebynavn"),
    (Part::Postcode, "postnr postnummer postnrogby postnrby postnummerogby"),
    (Part::Town, "by bynavn postdistrikt postby"),
    (Part::Country, "land"),
];

/// Which address a column is a part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    House,
    Postal,
    /// Where a mover has gone.
    New,
}

/// What a heading may begin with, as in `Ny adresse` and `Fakturapostnr`.
const PREFIXES: [(Place, &str); 3] = [
    (Place::House, "installations installation forbrugs forbrugssted forbrugssteds leverings ejendoms anlaegs"),
    (Place::Postal, "post postadresse faktura fakturerings regnings betaler betalings modtager brev"),
    (Place::New, "ny nyt nyadresse nypost flytte fraflytnings"),
];

/// Each is on one line, as a Dane writes it.
pub struct Addressee {
    pub name: Option<String>,
    /// `c/o Boet` and `Att.: Kassereren`.
    pub care_of: Vec<String>,
    pub house: Option<String>,
    /// Where the post goes, if that is not to the house.
    pub postal: Option<String>,
}

impl Addressee {
    /// What follows the name on an envelope.
    pub fn for_envelope(&self) -> Option<String> {
        let address = self.postal.as_ref().or(self.house.as_ref())?;
        joined(self.care_of.iter().chain([address]), "\n")
    }
}

pub struct AddressColumns(Vec<(usize, Place, Part)>);

impl AddressColumns {
    /// `address` is the column that the list is known to have the house's address in.
    pub fn new(headings: &[String], address: Option<usize>) -> Self {
        let mut found = Self(address.map(|column| (column, Place::House, Part::Address)).into_iter().collect());
        for (column, heading) in headings.iter().enumerate().filter(|(column, _)| Some(*column) != address) {
            let previous = found.0.iter().copied().filter(|(other, ..)| *other < column).max_by_key(|it| it.0);
            let meant = meaning(heading).or_else(|| repairs(heading).iter().find_map(|repair| meaning(repair)));
            let (place, part) = match (meant, previous) {
                // Alone, `Nr.` is the house's only beside its street.
                (None, Some((street, place, Part::Street))) if street + 1 == column && words(heading) == ["nr"] => {
                    (place, Part::Number)
                }
                // A second `Postnr` belongs to the address that it follows.
                (Some((Place::House, part)), Some((_, place, _))) if found.column(Place::House, part).is_some() => {
                    (place, part)
                }
                (Some(meant), _) => meant,
                (None, _) => continue,
            };
            if found.column(place, part).is_none() {
                found.0.push((column, place, part));
            }
        }
        found
    }

    pub fn all(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|(column, ..)| *column)
    }

    /// A heading that says outright what the column was taken to hold.
    pub fn name_of(&self, column: usize) -> Option<String> {
        let (_, place, part) = self.0.iter().find(|(other, ..)| *other == column)?;
        let name = HEADINGS.iter().find(|(other, _)| other == part)?.1.split(' ').next()?;
        Some(match place {
            Place::House => name.to_owned(),
            Place::Postal => format!("faktura-{name}"),
            Place::New => format!("ny-{name}"),
        })
    }

    pub fn of_name(&self) -> impl Iterator<Item = usize> {
        NAME_PARTS.into_iter().filter_map(|part| self.column(Place::House, part))
    }

    pub fn of_house(&self) -> impl Iterator<Item = usize> {
        let is_address = |part: &Part| !NAME_PARTS.contains(part) && ![Part::CareOf, Part::Attention].contains(part);
        self.0.iter().filter(move |(_, place, part)| *place == Place::House && is_address(part)).map(|it| it.0)
    }

    pub fn read(&self, row: Row<'_>) -> Addressee {
        let mut house = self.address(row, Place::House);
        let mut elsewhere =
            [Place::New, Place::Postal].into_iter().filter_map(|place| Some((place, self.address(row, place)?)));
        let (place, mut postal) = elsewhere.next().map_or((Place::House, None), |(place, it)| (place, Some(it)));
        if postal.as_ref().zip(house.as_ref()).is_some_and(|(postal, house)| is_same(postal, house)) {
            postal = None;
        }
        if let Some(address) = postal.as_mut().filter(|address| !has_postcode(address))
            && self.is_town_after(place)
        {
            *address = with_town(std::mem::take(address), &self.town(row, Place::House));
            house = self.street(row, Place::House);
        }
        let text = |part| Some(self.text(row, place, part)).filter(|it| !it.is_empty());
        let text = |part| text(part).unwrap_or(self.text(row, Place::House, part));
        let person = joined([Part::FirstName, Part::MiddleName, Part::Surname].map(text), " ");
        // Beside a surname, `Navn` may be the first name.
        let name = match (joined([text(Part::Name)], ""), person) {
            (Some(name), Some(rest)) if text(Part::FirstName).is_empty() && !name.contains(&rest) => {
                Some(format!("{name} {rest}"))
            }
            (name, person) => name.or(person),
        };
        let company = joined([text(Part::Company)], "").filter(|company| Some(company) != name.as_ref());
        let contact = name.as_deref().filter(|_| company.is_some()).unwrap_or_default();
        let labels = [("Att.:", contact), ("c/o", text(Part::CareOf)), ("Att.:", text(Part::Attention))];
        let care_of = labels.into_iter().filter_map(|(label, text)| labelled(label, text)).collect();
        Addressee { name: company.or(name), care_of, house, postal }
    }

    fn column(&self, place: Place, part: Part) -> Option<usize> {
        self.0.iter().find(|it| (it.1, it.2) == (place, part)).map(|it| it.0)
    }

    fn text<'r>(&self, row: Row<'r>, place: Place, part: Part) -> &'r str {
        let text = self.column(place, part).map_or("", |column| row.cell(column).text.trim());
        if is_dash(text) { "" } else { text }
    }

    /// Whether the list's only postcode stands right after this address, and so is its own.
    fn is_town_after(&self, place: Place) -> bool {
        let last = self.0.iter().filter(|it| it.1 == place).map(|it| it.0).max();
        self.column(place, Part::Postcode).is_none()
            && last.is_some_and(|last| self.column(Place::House, Part::Postcode) == Some(last + 1))
    }

    fn address(&self, row: Row<'_>, place: Place) -> Option<String> {
        let address = with_town(self.street(row, place)?, &self.town(row, place));
        let country = self.text(row, place, Part::Country);
        let is_abroad = !["", "dk", "dnk", "danmark", "denmark"].contains(&&*fold(country));
        Some(if is_abroad { format!("{address}; {country}") } else { address })
    }

    fn town(&self, row: Row<'_>, place: Place) -> String {
        let [postcode, town] = [Part::Postcode, Part::Town].map(|part| self.text(row, place, part));
        joined([postcode, if postcode.ends_with(town) { "" } else { town }], " ").unwrap_or_default()
    }

    /// `Søvej 17B, 2. th`.
    fn street(&self, row: Row<'_>, place: Place) -> Option<String> {
        let text = |part| self.text(row, place, part);
        let whole = text(Part::Address);
        let number = [text(Part::Number).trim_start_matches('0'), text(Part::Letter)].concat();
        let is_numbered = whole.split_whitespace().skip(1).any(|word| word.starts_with(|it: char| it.is_ascii_digit()));
        let street = match [text(Part::Street), whole].into_iter().find(|street| !street.is_empty())? {
            _ if is_numbered => whole.to_owned(),
            street => joined([street, &number], " ")?,
        };
        // A whole address may have its town already, and its floor.
        let flat = flat(text(Part::Floor), text(Part::Door));
        let (street, town) = street.split_at(postcode_start(&street).unwrap_or(street.len()));
        let flat = flat.filter(|flat| !ends_with_words(street, flat)).unwrap_or_default();
        joined([street.trim_end_matches([',', ' ']), &flat, text(Part::Locality), town], ", ")
    }
}

fn meaning(heading: &str) -> Option<(Place, Part)> {
    let squashed = words(heading).concat();
    let part = |name: &str| HEADINGS.iter().find(|(_, all)| all.split(' ').any(|it| it == name)).map(|it| it.0);
    let prefixes = PREFIXES.iter().flat_map(|(place, all)| all.split(' ').map(|prefix| (*place, prefix)));
    let mut prefixed = [(Place::House, "")].into_iter().chain(prefixes);
    prefixed.find_map(|(place, prefix)| {
        let part = part(squashed.strip_prefix(prefix)?)?;
        // `Nyt navn` is the next owner's, and `Installationsnavn` is nobody's.
        (prefix.is_empty() || place == Place::Postal || !NAME_PARTS.contains(&part)).then_some((place, part))
    })
}

/// `2. th` and `st. tv`.
fn flat(floor: &str, door: &str) -> Option<String> {
    let floor = match floor.trim_start_matches('0').trim_end_matches('.').to_lowercase() {
        _ if floor.is_empty() => String::new(),
        bare if ["", "st", "stuen"].contains(&bare.as_str()) => "st.".to_owned(),
        bare if bare == "kl" || bare.bytes().all(|byte| byte.is_ascii_digit()) => format!("{bare}."),
        _ => floor.to_owned(),
    };
    let side = ["th", "tv", "mf"].into_iter().find(|side| door.trim_end_matches('.').eq_ignore_ascii_case(side));
    joined([&floor, side.unwrap_or(door)], " ")
}

fn labelled(label: &str, text: &str) -> Option<String> {
    let has_label = words(text).starts_with(&words(label));
    (!text.is_empty()).then(|| if has_label { text.to_owned() } else { format!("{label} {text}") })
}

fn postcode_start(address: &str) -> Option<usize> {
    postcode_at(address).filter(|start| *start > 0)
}

fn has_postcode(address: &str) -> bool {
    postcode_start(address).is_some()
}

fn with_town(street: String, town: &str) -> String {
    if has_postcode(&street) || ends_with_words(&street, town) { street } else { format!("{street}, {town}") }
}

/// The end must follow something, so that floor 2 is not taken for the number of `Søvej 2`.
fn ends_with_words(text: &str, end: &str) -> bool {
    let (text, end) = (words(text), words(end));
    let has_number = |start: &[String]| start.iter().any(|word| word.starts_with(|it: char| it.is_ascii_digit()));
    end.is_empty() || text.strip_suffix(end.as_slice()).is_some_and(has_number)
}

/// The postal address may leave out the town.
fn is_same(postal: &str, house: &str) -> bool {
    let street = &house[..postcode_start(house).unwrap_or(house.len())];
    [house, street].into_iter().any(|it| words(it) == words(postal))
}

fn joined(parts: impl IntoIterator<Item = impl AsRef<str>>, separator: &str) -> Option<String> {
    let parts: Vec<String> = parts.into_iter().map(|it| it.as_ref().to_owned()).filter(|it| !it.is_empty()).collect();
    (!parts.is_empty()).then(|| parts.join(separator))
}
