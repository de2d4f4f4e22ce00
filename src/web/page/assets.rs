//! The page's files, compiled in.

const SCRIPT: &str = "text/javascript; charset=utf-8";
const STYLE: &str = "text/css; charset=utf-8";

/// The content type and the text.
pub fn asset(path: &str) -> Option<(&'static str, &'static str)> {
    Some(match path {
        "/page.css" => (STYLE, include_str!("assets/page.css")),
        "/document.css" => (STYLE, include_str!("assets/document.css")),
        "/icon.svg" => ("image/svg+xml", include_str!("assets/icon.svg")),
        "/main.js" => (SCRIPT, include_str!("assets/main.js")),
        "/server.js" => (SCRIPT, include_str!("assets/server.js")),
        "/fields.js" => (SCRIPT, include_str!("assets/fields.js")),
        "/panel.js" => (SCRIPT, include_str!("assets/panel.js")),
        "/utility.js" => (SCRIPT, include_str!("assets/utility.js")),
        "/bill.js" => (SCRIPT, include_str!("assets/bill.js")),
        "/list.js" => (SCRIPT, include_str!("assets/list.js")),
        "/prices.js" => (SCRIPT, include_str!("assets/prices.js")),
        _ => return None,
    })
}
