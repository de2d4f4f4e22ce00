//! The page around the views.

use maud::{DOCTYPE, Markup, html};

use super::views::VIEWS;
use super::wording::Labels;
use super::{assets, utility_search};
use crate::message::error::Result;
use crate::web::body::{MOST_UPLOAD_BYTES, over_the_limit};
use crate::web::call::Call;
use crate::web::reply::Reply;

pub fn shell(mut call: Call) -> Result<Reply> {
    // The page must open even so; the first question then says what is wrong.
    let context = call.context(true).ok();
    let is_new = context.as_ref().is_some_and(|context| context.settings.is_new());
    let own = context.as_ref().and_then(|context| context.chosen().ok().flatten());
    Ok(Reply::html(html! {
        (DOCTYPE)
        html lang="da" {
            (head())
            body data-first-visit[is_new] data-troubled[context.is_none()]
                data-most-bytes=(MOST_UPLOAD_BYTES) data-too-large=(Labels::of_list().tell(&over_the_limit().one_line())) {
                (top())
                div #driftsfejl .notice.warning role="alert" hidden {}
                main {
                    div.side { (utility_search::field(own)) (forms()) }
                    (panes())
                }
                (drop_zones())
                noscript { p.notice { "Siden kræver JavaScript." } }
            }
        }
    }))
}

fn head() -> Markup {
    html! {
        head {
            meta charset="utf-8";
            meta name="viewport" content="width=device-width, initial-scale=1";
            title { "Varmeregning" }
            link rel="icon" href="/icon.svg";
            @for style in assets::all().filter(|asset| asset.is_style()) { link rel="stylesheet" href=(style.path); }
            // Modules run in this order, so every view is added before the page starts.
            @for view in VIEWS { script type="module" src=(view.script.path) {} }
            script type="module" src="/scripts/main.js" {}
        }
    }
}

fn top() -> Markup {
    html! {
        header.top {
            h1 { img src="/icon.svg" alt="" width="24" height="24"; span { "Varmeregning" } }
            nav aria-label="Sider" { @for view in VIEWS { a href=(format!("#{}", view.id)) { (view.label) } } }
            button #ny-kunde type="button" data-view="kunde" aria-keyshortcuts="Escape" { "Næste kunde " kbd { "Esc" } }
        }
    }
}

fn forms() -> Markup {
    html! {
        @for view in VIEWS {
            form id=(format!("{}-felter", view.id)) data-view=(view.id) autocomplete="off" aria-label=(view.label) hidden {}
        }
    }
}

fn panes() -> Markup {
    html! {
        @for view in VIEWS {
            section.pane id=(format!("{}-svar", view.id)) data-view=(view.id) aria-label="Resultat" tabindex="0" hidden {
                div.bar { p.gist role="status" {} div.actions { ((view.actions)()) } }
                div.content {}
            }
        }
    }
}

fn drop_zones() -> Markup {
    html! {
        div #slip hidden {
            @for view in VIEWS {
                @if let Some((heading, line)) = view.drop_zone { div data-drop=(view.id) { strong { (heading) } (line) } }
            }
        }
    }
}
