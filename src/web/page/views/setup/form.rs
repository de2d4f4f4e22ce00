//! The settings as fields, the first visit's three questions first.

use maud::{Markup, html};
use serde_json::json;

use super::files::FileRemarks;
use super::trouble::{fault, labels, require_settings, usable_context};
use crate::desk::context::Context;
use crate::desk::settings::{self, RANKINGS, Settings};
use crate::message::error::Result;
use crate::message::text::{capitalized, fold};
use crate::report::Logo;
use crate::tariff::{Catalog, Known};
use crate::web::call::Call;
use crate::web::reply::Reply;

/// A setting's name, its label, and the help under it.
type Asked<'a> = (&'a str, &'a str, &'a str);

const SENDER: [Asked<'_>; 6] = [
    ("afsender", "Navn i breve", "Ellers takstbladets"),
    ("adresse", "Adresse", "Med postnummer og by"),
    ("cvr", "CVR-nummer", ""),
    ("telefon", "Telefon", ""),
    ("email", "E-mail", ""),
    ("hjemmeside", "Hjemmeside", ""),
];
const PAYMENT: [Asked<'_>; 4] = [
    ("betaling", "Sådan betaler kunden", ""),
    ("udbetaling", "Sådan får kunden penge tilbage", ""),
    ("betaling-ved-flytning", "Sådan betaler en fraflytter", ""),
    ("udbetaling-ved-flytning", "Sådan får en fraflytter penge tilbage", ""),
];
const NOTICES: [Asked<'_>; 5] = [
    ("braendsler", "Årets brændsler og deres andele", ""),
    ("udledning", "Årets udledning af drivhusgasser", ""),
    ("afgifter", "Afgifter og takster", ""),
    ("kontakter", "Hvor kunden kan få uvildige råd", "Forbruger- og energiorganisationer, med hjemmeside"),
    ("klage", "Klagevejledning", "Ellers henvises der til Ankenævnet på Energiområdet"),
];

/// Why the desk cannot work with its settings, if it cannot.
pub fn state(mut call: Call) -> Result<Reply> {
    let fault = call.context(false).err().map(|error| labels().error(error).one_line());
    Ok(Reply::json(&json!({ "fejl": fault })))
}

pub fn form(mut call: Call) -> Result<Reply> {
    require_settings(&call)?;
    let (trouble, context) = (call.context(false).err(), usable_context(&mut call)?);
    let Context { settings, catalog, .. } = &context;
    let only_sharing = Settings { shared_folder: settings::shared_folder(), ..Settings::default() };
    let (is_readable, form) = (settings.file.is_some(), Form { settings, catalog });
    Ok(Reply::html(html! {
        div {
            (remark("top", html! {
                @if let Some(error) = &trouble { (fault(error)) }
                @if settings.is_new() {
                    div.notice {
                        p { "Velkommen. Svar på de tre første punkter, så er skranken klar. Alt kan ændres senere." }
                        p { "Har en kollega allerede sat skranken op, så vælg blot jeres fællesmappe nederst." }
                    }
                }
            }))
            @if is_readable {
                (form.utility()) (form.customers(FileRemarks::of(&call, &context)?)) (form.sender())
                (form.letter()) (form.terms()) (form.folders())
            } @else {
                (card("Flere computere", Form { settings: &only_sharing, catalog }.shared_folder()))
            }
        }
    }))
}

/// The script replaces these after each change, and leaves the fields that are being typed in.
fn remark(name: &str, content: Markup) -> Markup {
    html! { div.all id=(format!("opsaetning-om-{name}")) data-remark { (content) } }
}

fn card(title: &str, content: Markup) -> Markup {
    html! { section.card { h2 { (title) } div.fields { (content) } } }
}

struct Form<'c> {
    settings: &'c Settings,
    catalog: &'c Catalog,
}

impl Form<'_> {
    fn utility(&self) -> Markup {
        let mut known = self.catalog.search("");
        known.sort_by_key(|known| known.name().to_lowercase().replace('å', "ÿ"));
        let labelled = |known: &Known<'_>| match known {
            Known::WithoutPrices(_) => format!("{} (ingen priser endnu)", known.name()),
            _ => known.name().to_owned(),
        };
        let options = known.iter().map(|known| (known.id().to_owned(), labelled(known)));
        let asked = ("forsyning", "Skrankens forsyning", "Tast de første bogstaver i navnet");
        card("1. Forsyningen", self.select(asked, "Ingen fast forsyning", options))
    }

    fn customers(&self, [list, readings]: [Markup; 2]) -> Markup {
        let how =
            "Den CSV-fil eller det regneark, som afregningssystemet gemmer. En ny fil med samme navn bruges straks.";
        let content = html! {
            (self.place(("kundeliste", "Fil med kunder", how), "tabel"))
            (remark("kundeliste", list))
            (self.place(("aflaesninger", "Fil med aflæsninger", "Kun hvis forbruget skal tages fra målerne"), "tabel"))
            (remark("aflaesninger", readings))
        };
        card("2. Kundelisten", content)
    }

    fn sender(&self) -> Markup {
        let logo_fault = self.settings.logo.as_deref().and_then(|logo| Logo::read(logo).err());
        let content = html! {
            (remark("afsender", self.whose_sender()))
            @for asked in SENDER { (self.text(asked, "")) }
            (self.place(("logo", "Logo", "PNG eller JPEG"), "billede"))
            (remark("logo", logo_fault.as_ref().map(fault).unwrap_or_default()))
        };
        card("3. Afsender på breve", content)
    }

    fn whose_sender(&self) -> Markup {
        let name = |id: &str| self.catalog.utility(id).map_or(id.to_owned(), |utility| utility.usual().name.clone());
        let (owner, own) = (self.settings.text("afsenders-forsyning"), self.settings.text("forsyning"));
        html! {
            @if own.is_empty() && owner.is_empty() {
                p.help { "Vælg forsyningen først; afsenderen hører til den." }
            } @else if !own.is_empty() && !owner.is_empty() && fold(&owner) != own {
                p.notice.warning { "Afsenderen hører til " (name(&owner)) " og står ikke på breve fra " (name(&own)) "." }
                button type="button" name="afsenders-forsyning" value=(own) data-saved=(owner) {
                    "Flyt afsenderen hertil"
                }
            }
        }
    }

    fn letter(&self) -> Markup {
        let rankings = RANKINGS.map(|(_, colour)| (colour.to_owned(), capitalized(colour)));
        let areas = self.catalog.degree_days().unwrap_or_default().into_iter();
        let areas = areas.map(|known| (known.area.clone(), capitalized(&known.area)));
        let content = html! {
            @for asked in PAYMENT { (self.long_text(asked)) }
            p.all { "Det følgende skal en varmeregning også oplyse (BEK 1168/2025 § 8)." }
            @for asked in NOTICES { (self.long_text(asked)) }
            (self.select(("placering", "Forsyningens placering", ""), "Ikke oplyst", rankings))
            (self.text(("gennemsnit-mwh", "En gennemsnitskundes årsforbrug (MWh)", "Ellers vises standardboligen"), ""))
            (self.select(("graddage", "Graddage", "Til at korrigere sidste års forbrug for vejret"), "Ingen", areas))
        };
        card("Brevenes tekster", content)
    }

    fn terms(&self) -> Markup {
        let usual = self.catalog.norms.notice;
        let content = html! {
            (self.text(("maaneder", "Raternes måneder", "Fx 2, 5, 8, 11; ellers takstbladets"), ""))
            (self.text(("forfaldsdag", "Forfaldsdag", "Dagen i måneden; ellers takstbladets"), ""))
            p.all { "En prisstigning varsles, hvis den når begge grænser. Forsyningen må selv undersøge sin pligt." }
            (self.text(("varsel-procent", "Prisen stiger mindst (%)", ""), &usual.percent.to_string()))
            (self.text(("varsel-kroner", "Regningen stiger mindst (kr. pr. måned)", ""), &usual.kroner_a_month.to_string()))
            (self.text(("varsel-maaneder", "Varsel (måneder)", ""), &usual.months.to_string()))
        };
        card("Rater og varsling", content)
    }

    fn folders(&self) -> Markup {
        let year = ("dette-aar", "I terminalen gælder en beregning uden dato", "");
        let years = [("nej", "Det nyeste hele takstblad"), ("ja", "Dette varmeår")];
        let content = html! {
            (self.shared_folder())
            (self.place(("tarifmappe", "Mappe med egne takstblade", "Ellers fællesmappen eller programmets egen"), "mappe"))
            (self.select(year, "", years.map(|(value, label)| (value.to_owned(), label.to_owned()))))
        };
        card("Flere computere og egne takstblade", content)
    }

    fn shared_folder(&self) -> Markup {
        let how = "Vælg samme mappe på hver computer. Den første lægger sine indstillinger og takstblade i den, og de \
                   næste bruger dem. Tøm feltet for at holde op med at dele.";
        self.place(("faellesmappe", "Fællesmappe", how), "mappe")
    }

    fn text(&self, asked: Asked<'_>, placeholder: &str) -> Markup {
        field(asked, "", html! { div.control { (self.input(asked, placeholder)) } })
    }

    /// `kind` is what the clerk browses for.
    fn place(&self, asked: Asked<'_>, kind: &str) -> Markup {
        let control = html! {
            div.place {
                div.control { (self.input(asked, "Indsæt stien, eller gennemse")) }
                button type="button" data-browse=(kind) aria-label=(format!("Gennemse: {}", asked.1)) { "Gennemse" }
            }
        };
        field(asked, "all", control)
    }

    fn input(&self, asked @ (name, ..): Asked<'_>, placeholder: &str) -> Markup {
        let saved = self.settings.text(name);
        html! {
            input id=(id(name)) name=(name) value=(saved) data-saved=(saved) placeholder=(placeholder)
                aria-describedby=[help_id(asked)] autocomplete="off" spellcheck="false";
        }
    }

    fn long_text(&self, asked @ (name, ..): Asked<'_>) -> Markup {
        let saved = self.settings.text(name);
        let control = html! {
            textarea id=(id(name)) name=(name) data-saved=(saved) aria-describedby=[help_id(asked)] rows="2" { (saved) }
        };
        field(asked, "", control)
    }

    /// `none` labels the choice that takes the setting away, if it can be.
    fn select(&self, asked: Asked<'_>, none: &str, options: impl IntoIterator<Item = (String, String)>) -> Markup {
        let (name, saved) = (asked.0, self.settings.text(asked.0));
        let none = (!none.is_empty()).then(|| (String::new(), none.to_owned()));
        let mut options: Vec<_> = none.into_iter().chain(options).collect();
        // A file that was written by hand may spell it otherwise, or name one that has gone.
        match options.iter_mut().find(|(value, _)| fold(value) == fold(&saved)) {
            Some((value, _)) => value.clone_from(&saved),
            None => options.push((saved.clone(), saved.clone())),
        }
        let control = html! {
            div.control {
                select id=(id(name)) name=(name) data-saved=(saved) aria-describedby=[help_id(asked)] {
                    @for (value, label) in options { option value=(value) selected[value == saved] { (label) } }
                }
            }
        };
        field(asked, "", control)
    }
}

fn id(name: &str) -> String {
    format!("opsaetning-{name}")
}

fn help_id((name, _, help): Asked<'_>) -> Option<String> {
    (!help.is_empty()).then(|| id(name) + "-hjaelp")
}

fn field(asked @ (name, label, help): Asked<'_>, width: &str, control: Markup) -> Markup {
    html! {
        div.field.(width) {
            label for=(id(name)) { (label) }
            (control)
            @if !help.is_empty() { p.help id=[help_id(asked)] { (help) } }
        }
    }
}
