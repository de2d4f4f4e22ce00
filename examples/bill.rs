//! Prints a year's bill from Norfors for 2,000 m² and 40 MWh.

use varmeregning::{Catalog, Error, Request};

fn main() -> Result<(), Error> {
    let catalog = Catalog::built_in()?;
    let request = Request::new("beregn").utility("norfors").set("areal", 2000).set("mwh", 40);
    println!("{}", catalog.calculate(&request)?.total);
    Ok(())
}
