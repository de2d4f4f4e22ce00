//! The listed customer that a request from the page is about.

use std::sync::Arc;

use super::call::Call;
use crate::desk::context::Context;
use crate::desk::customers::book::Book;
use crate::desk::customers::customer::Customer;
use crate::desk::customers::files::{Files, Stamp};
use crate::desk::customers::filling::{Filling, Question};
use crate::errand::Errand;
use crate::message::error::{Error, Result};
use crate::request::facts::Facts;
use crate::request::parameters::YEAR;

pub struct Caller {
    pub customer: Arc<Customer>,
    /// The names of the listed facts that the clerk has erased.
    erased: Vec<String>,
}

impl Caller {
    /// Takes the flags that begin with `liste.`, as no input's name does.
    pub fn take(call: &mut Call, context: &Context) -> Result<Option<Self>> {
        let erased = call.take_all("liste.uden");
        let customer = match (call.take("liste.raekke")?, call.take("liste.kunde")?) {
            (Some(row), _) => Arc::new(in_row(&row, call, context)?),
            (None, Some(id)) => saved(id, call, context)?,
            (None, None) => return Ok(None),
        };
        Ok(Some(Self { customer, erased }))
    }

    /// Those that find the customer on the command line.
    pub fn flags(&self) -> impl Iterator<Item = (String, String)> {
        let files = &self.customer.files;
        let upload = files.stamp.is_none().then(|| ("kundeliste".to_owned(), files.name()));
        upload.into_iter().chain([("find".to_owned(), self.customer.latest().label.search_text())])
    }

    /// With a row that cannot be read at all, the figures are typed by hand.
    pub fn filling(&self, context: &Context, errand: &Errand, given: &Facts) -> Result<Filling<'_>> {
        let question = Question { context, utility: self.customer.utility(context, true)?, errand, given };
        Ok(Filling::of(&self.customer, question)?.despite_a_lost_row().without(&self.erased))
    }
}

/// The customer is remembered, so that the list is not read again for each key.
fn saved(id: String, call: &mut Call, context: &Context) -> Result<Arc<Customer>> {
    call.require_secret()?;
    let text = call.take("liste.soegning")?.unwrap_or_default();
    let files = [&context.settings.customers, &context.settings.readings];
    let stamps = files.map(|file| file.as_ref().map(|file| (file.clone(), Stamp::of(&file.path))));
    call.remembered((id.clone(), text.clone(), context.utility_name.clone(), stamps), || {
        let mut book = Book::open_for_any_utility(context, Files::saved(&context.settings)?)?;
        Customer::read(&mut book, |who| who.to_string() == id, &text)
    })
}

/// A row of a list that has been priced on the page, for the same year: an upload, or else the desk's own.
fn in_row(row: &str, call: &mut Call, context: &Context) -> Result<Customer> {
    let row = row.parse().map_err(|_| Error::input("Kundens række i listen er ikke et tal."))?;
    let year = call.take("liste.aar")?;
    let defaults = context.names_for_all([&YEAR])?.read_all(year.as_deref().map(|year| (YEAR.name, year)))?;
    let options = call.file_options("liste.ark", "liste.kolonne")?;
    let readings_options = call.file_options("liste.aflaesningsark", "liste.aflaesningskolonne")?;
    let readings = call.take_file("liste.aflaesninger").map(|file| (Ok(file), readings_options));
    let files = match call.take_file("liste.fil") {
        Some(list) => Files { list, options, defaults, readings, stamp: None },
        None => {
            call.require_secret()?;
            let saved = Files::saved(&context.settings)?;
            Files { defaults, readings: readings.or(saved.readings), ..saved }
        }
    };
    Customer::of_row(&mut Book::open_for_any_utility(context, files)?, row)
}
