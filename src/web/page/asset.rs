//! One of the page's files, compiled in.

pub struct Asset {
    /// Its place under `page/`, which is also its address, so that the scripts' imports hold in both.
    pub path: &'static str,
    pub text: &'static str,
}

/// The file at this place under `page/`.
macro_rules! embedded {
    ($path:literal) => {
        $crate::web::page::asset::Asset {
            path: concat!("/", $path),
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/web/page/", $path)),
        }
    };
}
pub(super) use embedded;

impl Asset {
    pub fn is_style(&self) -> bool {
        self.path.ends_with(".css")
    }

    pub fn content_type(&self) -> &'static str {
        match self.path {
            _ if self.is_style() => "text/css; charset=utf-8",
            path if path.ends_with(".svg") => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        }
    }
}
