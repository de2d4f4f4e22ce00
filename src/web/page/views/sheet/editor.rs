//! The form, one part at a time. Typing leaves its HTML as it is, unless the fields change with it.

use maud::{Markup, html};

use crate::desk::new_sheet::editor::{EDITION, Editor, MODEL, Start, edition};
use crate::desk::new_sheet::fuller_model;
use crate::edit::form::{Answers, Card, Control, Field, Part};
use crate::edit::topic::Topic;
use crate::message::text::{capitalized, list};
use crate::value::period::MONTH_NAMES;
use crate::web::page::controls::DATE_HINT;

/// The answer that holds the part in view.
pub const PART: &str = "afsnit";
/// The temperatures that the motivation tariff is tried at: each answer's name, label and first value.
pub const TRIAL: [(&str, &str, &str); 2] = [("proeve.fremloeb", "Fremløb", "70"), ("proeve.retur", "Retur", "40")];

/// For a button's `data-answers`, which the script adds to the draft.
pub fn answering<'a>(answers: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    serde_json::Value::from_iter(answers).to_string()
}

pub fn going_to(part: Part) -> String {
    answering([(PART, part.id())])
}

pub fn part_in(answers: &Answers) -> Part {
    let named = Part::ALL.into_iter().find(|(_, id, _)| answers.get(PART).is_some_and(|answer| answer == id));
    named.map_or(Part::Period, |(part, ..)| part)
}

pub fn form(editor: &Editor<'_>, answers: &Answers) -> Markup {
    let part = part_in(answers);
    html! {
        h2.task {
            @match (editor.start, editor.base) {
                (Start::Correcting(sheet), _) => { "Retter " (sheet.title) }
                (_, Some(model)) => { "Nye priser ud fra " (model.title) }
                _ => "Nyt takstblad",
            }
        }
        @if let Some(sheet) = editor.base.filter(|_| editor.is_overtaken) {
            div.buttons data-name=(EDITION) {
                (button(EDITION, &edition(sheet), "Læg mine rettelser oven på den nye udgave"))
            }
        }
        div.parts role="group" aria-label="Takstbladets afsnit" {
            @for (other, id, label) in Part::ALL {
                button id=(format!("takstblad-til-{id}")) type="button" data-part=(id)
                    data-answers=(going_to(other)) aria-current=[(other == part).then_some("step")] { (label) }
            }
        }
        @if let Some(loan) = loan(editor, part) { p.remark { (loan) } }
        @for shown in editor.filled.cards.iter().filter(|card| card.part == part) { (card(shown)) }
        @if part == Part::Period { (model_choice(editor)) }
        @if part == Part::Motivation { (trial()) }
        div.buttons.onward {
            @match Part::ALL.get(part as usize + 1) {
                Some(&(next, _, label)) => button type="button" data-answers=(going_to(next)) { "Næste: " (label) },
                None => button #takstblad-gem .primary type="button" disabled { "Gem takstbladet" },
            }
        }
    }
}

/// A sheet borrows a kind of rule only while it has none of its own.
fn loan(editor: &Editor<'_>, part: Part) -> Option<String> {
    let topics = Topic::ALL.into_iter().filter(|topic| Part::of_topic(*topic) == part);
    let lent: Vec<(&str, &str)> =
        topics.filter_map(|topic| Some((topic.name(), topic.lender(editor.base?)?))).collect();
    let names = capitalized(&list(lent.iter().map(|(name, _)| name), "og"));
    Some(format!("{names} tages fra {}. Taster du jeres egne, gælder kun de.", lent.first()?.1))
}

fn model_choice(editor: &Editor<'_>) -> Markup {
    let (Start::Renewing(_), Some(model), Some(utility)) = (editor.start, editor.base, editor.utility) else {
        return html! {};
    };
    let options = utility.sheets().rev().map(|sheet| (sheet.valid.first.iso(), sheet.title.clone())).collect();
    let choice = Control::Choice { options, chosen: model.valid.first.iso() };
    html! {
        div.fields { (field(&Field::plain(MODEL, "Gå ud fra", choice))) }
        @if let Some((older, lacks)) = fuller_model(utility, model) {
            p.remark {
                (lacks) " Går du ud fra det, står dets gamle priser som ubekræftede, til du har kontrolleret dem. "
                (button(MODEL, &older.valid.first.iso(), &format!("Gå ud fra {}", older.title)))
            }
        }
    }
}

fn trial() -> Markup {
    let degrees = |initial: &str| Control::Number { initial: initial.to_owned(), unit: "°C".to_owned() };
    html! {
        fieldset {
            legend { "Prøv med standardhuset" }
            div.fields { @for (name, label, initial) in TRIAL { (field(&Field::plain(name, label, degrees(initial)))) } }
        }
    }
}

fn card(card: &Card) -> Markup {
    let (folded, open): (Vec<&Field>, Vec<&Field>) = card.fields.iter().partition(|field| field.is_folded);
    let content = html! {
        @for note in &card.notes { p.help { (note) } }
        (fields(&open))
        @if !folded.is_empty() || !card.kept.is_empty() {
            details id=(id(&card.name) + "-mere") {
                summary { "Mere" span.filled hidden {} }
                (fields(&folded))
                @if !card.kept.is_empty() {
                    p.help { "Står også i filen og beholdes:" }
                    ul.kept { @for kept in &card.kept { li { (kept) } } }
                }
            }
        }
    };
    html! {
        @if !card.title.is_empty() {
            fieldset.card data-name=(card.name) { legend { (card.title) } (content) }
        } @else if !card.fields.is_empty() {
            div.card data-name=(card.name) { (content) }
        }
    }
}

fn fields(all: &[&Field]) -> Markup {
    let (buttons, others): (Vec<&Field>, Vec<&Field>) =
        all.iter().partition(|it| matches!(it.control, Control::Button(_)));
    html! {
        @if !others.is_empty() { div.fields { @for shown in others { (field(shown)) } } }
        @if !buttons.is_empty() { div.buttons { @for shown in buttons { (field(shown)) } } }
    }
}

fn button(name: &str, answer: &str, label: &str) -> Markup {
    html! { button type="button" data-answers=(answering([(name, answer)])) { (label) } }
}

fn id(name: &str) -> String {
    format!("takstblad-{}", name.replace(['.', ' '], "-"))
}

/// What is typed comes with the sheet's own value, which the script puts the clerk's over. The rest comes settled.
fn field(Field { name, label, help, control, .. }: &Field) -> Markup {
    let (own, help_id) = (id(name), (!help.is_empty()).then(|| id(name) + "-hjaelp"));
    let help = html! { @if let Some(help_id) = &help_id { p.help id=(help_id) { (help) } } };
    let labelled = |width: &str, control: Markup| {
        html! {
            div class=(format!("field {width}")) data-name=(name) {
                label for=(own) { (label) }
                div.control { (control) }
                (help)
            }
        }
    };
    let input = |initial: &str, placeholder: Option<&str>| {
        html! {
            input id=(own) name=(name) value=(initial) placeholder=[placeholder] aria-describedby=[&help_id]
                spellcheck="false";
        }
    };
    let checkbox = |name: &str, label: &str, is_set: bool| {
        html! { input type="checkbox" id=(id(name)) name=(name) checked[is_set] data-settled; label for=(id(name)) { (label) } }
    };
    match control {
        Control::Text(initial) => labelled("wide", input(initial, None)),
        Control::Date(initial) => labelled("", input(initial, Some(DATE_HINT))),
        Control::Number { initial, unit } => {
            labelled("", html! { (input(initial, None)) @if !unit.is_empty() { span.unit { (unit) } } })
        }
        Control::Lines(initial) => labelled(
            "all",
            html! { textarea id=(own) name=(name) rows="6" aria-describedby=[&help_id] spellcheck="false" { (initial) } },
        ),
        Control::Choice { options, chosen } => {
            let is_long = options.iter().any(|(_, label)| label.chars().count() > 16) || help_id.is_some();
            let select = html! {
                select id=(own) name=(name) data-settled aria-describedby=[&help_id] {
                    @for (value, label) in options { option value=(value) selected[value == chosen] { (label) } }
                }
            };
            labelled(if is_long { "wide" } else { "" }, select)
        }
        Control::Switch(is_set) => {
            html! { div.field.check data-name=(name) { (checkbox(name, label, *is_set)) (help) } }
        }
        Control::Months(ticked) => html! {
            fieldset.months.all data-name=(name) {
                legend { (label) }
                @for (month, called) in (1..).zip(MONTH_NAMES) {
                    div.check { (checkbox(&format!("{name}.{month}"), &capitalized(called), ticked.contains(&month))) }
                }
            }
        },
        Control::Button(answer) => button(name, answer, label),
    }
}
