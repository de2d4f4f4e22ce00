//! The utility's sheets on a time line, and the form in which one is corrected, renewed or begun.

mod editor;
mod outcome;
mod timeline;

use maud::html;
use serde_json::json;

use crate::desk::context::Context;
use crate::desk::new_sheet::editor::Editor;
use crate::desk::new_sheet::undo::LastSaving;
use crate::edit::form::{Answers, Part};
use crate::message::error::{Error, Result};
use crate::web::call::Call;
use crate::web::page::asset::embedded;
use crate::web::page::view::View;
use crate::web::reply::Reply;

pub static VIEW: View = View {
    id: "takstblad",
    label: "Takstblad",
    script: embedded!("views/sheet/view.js"),
    assets: &[
        embedded!("views/sheet/drafts.js"),
        embedded!("views/sheet/findings.js"),
        embedded!("views/sheet/view.css"),
    ],
    routes: &[
        ("/side/takstblad/tidslinje", timeline::form),
        ("/side/takstblad", timeline::sheet),
        ("/side/takstblad/formular", form),
        ("/side/takstblad/udkast", preview),
        ("/side/privat/takstblad/gem", save),
        ("/side/privat/takstblad/fortryd", undo),
    ],
    actions: || {
        html! {
            button #takstblad-kasser type="button" hidden { "Kassér udkastet" }
            button #takstblad-gennemse .primary type="button" data-answers=(editor::going_to(Part::Saving)) hidden {
                "Gennemse og gem"
            }
        }
    },
    drop_zone: None,
};

/// A new utility has no id yet, and must not get the desk's own.
fn read(call: &mut Call) -> Result<(Context, Answers)> {
    let pair = |text: &String| text.split_once('=').map(|(name, answer)| (name.to_owned(), answer.to_owned()));
    Ok((call.context(false)?, call.take_all("svar").iter().filter_map(pair).collect()))
}

fn open<'c>(context: &'c Context, answers: &Answers) -> Result<Editor<'c>> {
    Editor::open(&context.catalog, context.utility_name.as_deref(), answers)
}

fn form(mut call: Call) -> Result<Reply> {
    let (context, answers) = read(&mut call)?;
    Ok(Reply::html(editor::form(&open(&context, &answers)?, &answers)))
}

fn preview(mut call: Call) -> Result<Reply> {
    let (context, answers) = read(&mut call)?;
    let mut editor = open(&context, &answers)?;
    let verdict = editor.judge(context.own_folder()?)?;
    Ok(Reply::json(&outcome::of(&editor, &verdict, &answers, &context.catalog)))
}

fn save(mut call: Call) -> Result<Reply> {
    let (context, answers) = read(&mut call)?;
    let mut editor = open(&context, &answers)?;
    let verdict = editor.judge(context.own_folder()?)?;
    let Some((draft, sheet)) = verdict.draft.as_ref().zip(verdict.sheet.as_ref()) else {
        return Err(Error::input("Intet er gemt.").hints(outcome::obstacles(&editor)));
    };
    let path = draft.save_undoably()?;
    let receipt = outcome::receipt(&editor, sheet, path, &context.catalog);
    Ok(Reply::json(
        &json!({ "id": sheet.utility, "navn": sheet.name, "dag": sheet.valid.first.iso(), "html": receipt.into_string() }),
    ))
}

fn undo(mut call: Call) -> Result<Reply> {
    let context = call.context(false)?;
    let saving = call.take("gemning")?.unwrap_or_default();
    LastSaving::undo(&context.catalog, &context.own_folder()?, context.required()?.id(), &saving)?;
    Ok(Reply::json(&json!({})))
}
