//! The text of a tariff or data file, and where it came from.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::reader::look_into;
use crate::encoding::read_text;
use crate::message::error::Result;

#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    /// `None` for a file that is compiled in.
    pub path: Option<PathBuf>,
    pub text: Cow<'static, str>,
}

impl Source {
    pub fn built_in(name: String, text: &'static str) -> Self {
        Self { name, path: None, text: Cow::Borrowed(text) }
    }

    pub fn read(path: &Path) -> Result<Self> {
        Ok(Self { name: path.display().to_string(), path: Some(path.to_owned()), text: read_text(path)?.into() })
    }

    /// `indbygget`, or the path of the user's file.
    pub fn origin(&self) -> &str {
        if self.path.is_some() { &self.name } else { "indbygget" }
    }

    pub fn place(&self) -> String {
        if self.path.is_some() { self.name.clone() } else { format!("det indbyggede {}", self.name) }
    }

    /// The file and the line of a byte in it.
    pub fn line_at(&self, position: usize) -> String {
        format!("{}, linje {}", self.name, self.line_of(position))
    }

    pub fn line_of(&self, position: usize) -> usize {
        self.text.bytes().take(position).filter(|&byte| byte == b'\n').count() + 1
    }

    /// `bidrag.2.pris`, for a byte in that key or its value.
    pub fn key_at(&self, position: usize) -> Option<String> {
        look_into(&self.text, |file| file.way_to(position))?
    }
}
