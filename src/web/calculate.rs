//! An errand's answer: as the command gives it, or as the page shows it.

use super::call::Call;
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
use crate::request::parameters::READINGS;
use crate::tariff::Purpose;

pub fn result(errand: &Errand, mut call: Call) -> Result<Reply> {
    let format = call.choice("format", &Format::NAMED)?.unwrap_or(Format::Json);
    let detail = if call.switch("forklar")? || format.is_paper() { Detail::Explanation } else { Detail::Lines };
    let asking = Asking::of(errand, call)?;
    let style = Style { decimal_mark: asking.decimal_mark.unwrap_or(DecimalMark::Comma), ..Style::of(format) };
    asking.answer(detail, |request, answer| {
        Ok(Reply::rendered(format, paper::rendered(answer, request, &asking.context.settings, style)?.bytes))
    })
}

pub fn view(errand: &Errand, call: Call) -> Result<Reply> {
    let asking = Asking::of(errand, call)?;
    let (context, labels) = (&asking.context, page::Labels::of_errand(errand, &asking.context));
    let reply = asking.answer(Detail::Explanation, |request, answer| {
        Ok(Reply::json(&page::answer_view(answer, request, context, &labels, &asking.command_line(request))?))
    });
    reply.map_err(|error| labels.error(error))
}

struct Asking<'e> {
    errand: &'e Errand,
    call: Call,
    context: Context,
    /// With the name of their file.
    readings: Option<(Readings, String)>,
    decimal_mark: Option<DecimalMark>,
}

impl<'e> Asking<'e> {
    fn of(errand: &'e Errand, mut call: Call) -> Result<Self> {
        let (context, options) = (call.context(errand.reach == Reach::Chosen)?, call.file_options("ark", "kolonne")?);
        let upload = errand.parameter(READINGS.name).and_then(|_| call.take_file(READINGS.name));
        let read = upload.map(|file| {
            let name = file.name.display().to_string();
            let readings = ReadingsFile::open(file, &options).and_then(ReadingsFile::only_customer);
            readings.map(|readings| (readings, name)).map_err(|error| error.about(READINGS.name))
        });
        Ok(Self { errand, call, context, readings: read.transpose()?, decimal_mark: options.decimal_mark })
    }

    fn answer<T>(&self, detail: Detail, show: impl FnOnce(&Request<'_, '_>, &Answer<'_>) -> Result<T>) -> Result<T> {
        let Self { errand, context, .. } = self;
        let sheets = context.sheets_for(errand.reach)?;
        let fields = self.call.fields(&errand.parameters().collect::<Vec<_>>(), &sheets).map_err(|error| {
            // Without a utility, none of its inputs is known.
            if sheets.is_empty() && errand.purpose != Purpose::Interest { context.catalog.no_utility() } else { error }
        })?;
        let readings = self.readings.as_ref().map(|(readings, _)| readings);
        let request = Request { readings, detail, ..Request::new(&context.catalog, context.chosen()?, &fields) };
        show(&request, &context.answer(errand, &request)?.0)
    }

    fn command_line(&self, request: &Request<'_, '_>) -> String {
        let folders = self.call.folder_flags();
        let flags = (request.utility.map(|utility| ("forsyning", utility.id())).into_iter())
            .chain(folders.iter().map(|(name, text)| (name.as_str(), text.as_str())))
            .chain(request.fields.iter().map(|field| (field.name, field.text)))
            .chain(self.readings.as_ref().map(|(_, name)| (READINGS.name, name.as_str())));
        command_line(self.errand, request.utility, flags)
    }
}
