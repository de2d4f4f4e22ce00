//! A report's document, as the page shows it.

use maud::{Markup, html};

use super::wording::Labels;
use crate::report::{Document, html_blocks};

pub fn document(document: Document, labels: &Labels) -> Markup {
    let document = &labels.document(document);
    html! {
        article.document {
            header { h2 { (document.title) } p { (document.subtitle) } }
            (html_blocks(document))
        }
    }
}
