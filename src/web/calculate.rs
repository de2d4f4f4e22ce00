//! An errand's answer: as the command gives it, or as the page shows it.

use std::sync::Arc;

use super::call::Call;
use super::caller::Caller;
use super::page;
use super::reply::Reply;
use crate::desk::command_line::command_line;
use crate::desk::context::Context;
use crate::desk::paper;
use crate::engine::Detail;
use crate::errand::{Answer, Errand, Reach};
use crate::input::DecimalMark;
use crate::input::readings::Readings;
use crate::message::error::Result;
use crate::readings::ReadingsFile;
use crate::report::{Format, Style};
use crate::request::Request;
use crate::request::fact::Value;
use crate::request::names::Names;
use crate::request::parameters::READINGS;
use crate::tariff::Purpose;

pub fn result(errand: &Errand, mut call: Call) -> Result<Reply> {
    let format = call.choice("format", &Format::NAMED)?.unwrap_or(Format::Json);
    let detail = if call.switch("forklar")? || format.is_paper() { Detail::Explanation } else { Detail::Lines };
    let asking = Asking::of(errand, call)?;
    let style = Style { decimal_mark: asking.decimal_mark.unwrap_or(DecimalMark::Comma), ..Style::of(format) };
    asking.answer(detail, format, |request, answer, _| {
        Ok(Reply::rendered(format, paper::rendered(answer, request, &asking.context.settings, style)?.bytes))
    })
}

pub fn view(errand: &Errand, call: Call) -> Result<Reply> {
    let asking = Asking::of(errand, call)?;
    let (context, labels) = (&asking.context, page::Labels::of_errand(errand, &asking.context));
    let reply = asking.answer(Detail::Explanation, Format::Pdf, |request, answer, notes| {
        Ok(Reply::json(&page::answer_view(
            answer,
            request,
            context,
            &labels,
            notes,
            &asking.command_line(&context.names(errand)?),
        )?))
    });
    reply.map_err(|error| labels.error(error))
}

struct Asking<'e> {
    errand: &'e Errand,
    call: Call,
    context: Context,
    caller: Option<Caller>,
    /// With the name of their file.
    readings: Option<(Arc<Readings>, String)>,
    decimal_mark: Option<DecimalMark>,
}

impl<'e> Asking<'e> {
    fn of(errand: &'e Errand, mut call: Call) -> Result<Self> {
        let (context, options) = (call.context(errand.reach == Reach::Chosen)?, call.file_options("ark", "kolonne")?);
        let caller = Caller::take(&mut call, &context)?;
        let upload = errand.parameter(READINGS.name).and_then(|_| call.take_file(READINGS.name));
        let read = upload.map(|file| {
            let name = file.name.display().to_string();
            let readings = ReadingsFile::open(file, &options).and_then(ReadingsFile::only_customer);
            readings.map(|readings| (Arc::new(readings), name)).map_err(|error| error.about(READINGS.name))
        });
        Ok(Self { errand, call, context, caller, readings: read.transpose()?, decimal_mark: options.decimal_mark })
    }

    /// `show` also gets what the clerk should know about the customer's row.
    fn answer<T>(
        &self,
        detail: Detail,
        format: Format,
        show: impl FnOnce(&Request<'_, '_>, &Answer<'_>, &[String]) -> Result<T>,
    ) -> Result<T> {
        let Self { errand, context, .. } = self;
        let lacks_utility = errand.reach == Reach::Chosen && context.chosen()?.is_none();
        if lacks_utility && errand.purpose != Purpose::Interest {
            return Err(context.catalog.no_utility());
        }
        let readings = self.readings.as_ref().map_or(Value::Absent, |(readings, _)| Value::Readings(readings.clone()));
        let facts = self.call.facts(&context.names(errand)?)?.with(&READINGS, readings);
        let filling = self.caller.as_ref().map(|caller| caller.filling(context, errand, &facts)).transpose()?;
        let (facts, notes) = match filling.map(|filling| filling.for_format(format)) {
            Some(filling) => (filling.under(&facts)?, filling.notes()?),
            None => (facts, Vec::new()),
        };
        let request = Request { detail, ..Request::new(&context.catalog, context.chosen()?, &facts) };
        show(&request, &context.answer(errand, &request)?.0, &notes)
    }

    fn command_line(&self, names: &Names<'_>) -> String {
        let utility = self.context.chosen().ok().flatten().map(|it| ("forsyning".to_owned(), it.id().to_owned()));
        let readings = self.readings.as_ref().map(|(_, file)| (READINGS.name.to_owned(), file.clone()));
        let search = self.caller.iter().flat_map(Caller::flags);
        let flags: Vec<_> = utility
            .into_iter()
            .chain(self.call.folder_flags())
            .chain(search)
            .chain(self.call.typed_flags())
            .chain(readings)
            .collect();
        command_line(self.errand, names, flags.iter().map(|(name, text)| (name.as_str(), text.as_str())))
    }
}
