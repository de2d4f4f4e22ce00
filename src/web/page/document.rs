//! A report's document, as the page shows it.

use maud::{Markup, html};

use crate::report::{Document, html_blocks};

pub fn document(document: &Document) -> Markup {
    html! {
        article.document {
            header { h2 { (document.title) } p { (document.subtitle) } }
            (html_blocks(document))
        }
    }
}
