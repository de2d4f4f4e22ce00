//! The utilities that are known by name but have no usable prices.

use std::sync::LazyLock;

use super::keys::{Keys, Shape, optional, required};
use super::reader::{self, Item};

#[derive(Debug)]
pub struct Listing {
    pub id: String,
    pub name: String,
    pub towns: Vec<String>,
    pub page: Option<String>,
    /// Why there are no prices.
    pub remark: Option<String>,
}

const FILE: Keys = &[required("format", Shape::Whole, "Formatets version: 1"), optional("forsyning", Shape::Any)];
const LISTING: Keys = &[
    required("navn", Shape::Text, "Forsyningens fulde navn"),
    optional("byer", Shape::Any),
    optional("side", Shape::Text),
    optional("bemaerkning", Shape::Text),
];

pub static LISTINGS: LazyLock<Vec<Listing>> = LazyLock::new(|| read().0.unwrap_or_default());

fn read() -> (Option<Vec<Listing>>, usize) {
    let (listings, faults) = reader::read(include_str!("../../data/forsyninger.toml"), |root| {
        root.section(FILE)?.entries("forsyning").into_iter().map(listing).collect()
    });
    (listings, faults.len())
}

fn listing(item: Item<'_>) -> Option<Listing> {
    let section = item.section(LISTING)?;
    Some(Listing {
        id: item.key.to_owned(),
        name: section.text("navn")?,
        towns: section.list("byer").into_iter().filter_map(Item::text).collect(),
        page: section.text("side"),
        remark: section.text("bemaerkning"),
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_directory_has_no_fault() {
        assert!(matches!(super::read(), (Some(_), 0)));
    }
}
