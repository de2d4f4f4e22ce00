//! `[aconto]` and `[varsling]` in the settings: the desk's own terms, where a sheet or the norms have none or others.

use toml_edit::{Array, DocumentMut, value};

use super::document::{number, put_under};
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::tariff::keys::{Keys, Shape, optional};
use crate::tariff::{Notice, Section};
use crate::value::number::Number;

pub const INSTALMENTS: &str = "aconto";
pub const NOTICE: &str = "varsling";
const INSTALMENT_KEYS: Keys = &[optional("maaneder", Shape::Any), optional("dag", Shape::Whole)];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Terms {
    /// Distinct, from 1 to 12.
    pub instalment_months: Option<Vec<i32>>,
    pub due_day: Option<i32>,
    pub notice_percent: Option<Number>,
    pub notice_kroner: Option<Number>,
    pub notice_months: Option<i32>,
}

impl Terms {
    /// What a user calls each of them.
    pub const NAMES: [&str; 5] = ["maaneder", "forfaldsdag", "varsel-procent", "varsel-kroner", "varsel-maaneder"];

    /// Sets the one that the field is named after. An empty text takes it away.
    pub fn take(&mut self, field: Field<'_>) -> Result<()> {
        let given = Some(field).filter(|field| !field.text.trim().is_empty());
        match field.name {
            "maaneder" => self.instalment_months = given.map(|months| months.months()).transpose()?,
            "forfaldsdag" => self.due_day = given.map(|day| day.day_of_month()).transpose()?,
            "varsel-procent" => self.notice_percent = given.map(|percent| percent.percent()).transpose()?,
            "varsel-kroner" => {
                self.notice_kroner = given.map(|it| it.money(false)).transpose()?.map(|it| it.0.kroner())
            }
            _ => self.notice_months = given.map(|months| whole(months, 0, Notice::MOST_MONTHS)).transpose()?,
        }
        Ok(())
    }

    /// As it would be typed.
    pub fn text(&self, name: &str) -> Option<String> {
        match name {
            "maaneder" => {
                Some(self.instalment_months.as_ref()?.iter().map(i32::to_string).collect::<Vec<_>>().join(", "))
            }
            "forfaldsdag" => Some(self.due_day?.to_string()),
            "varsel-procent" => Some(self.notice_percent?.to_string()),
            "varsel-kroner" => Some(self.notice_kroner?.to_string()),
            _ => Some(self.notice_months?.to_string()),
        }
    }

    /// When a price rise calls for notice at this desk.
    pub fn notice(&self, usual: &Notice) -> Notice {
        Notice {
            percent: self.notice_percent.unwrap_or(usual.percent),
            kroner_a_month: self.notice_kroner.unwrap_or(usual.kroner_a_month),
            months: self.notice_months.unwrap_or(usual.months),
        }
    }

    pub(super) fn read(file: &Section<'_>) -> Self {
        let instalments = file.get(INSTALMENTS).and_then(|item| item.section(INSTALMENT_KEYS));
        let get = |key| instalments.as_ref()?.get(key);
        let (notice_percent, notice_kroner, notice_months) = Notice::figures(file.get(NOTICE));
        Self {
            instalment_months: get("maaneder").map(|item| item.months()),
            due_day: get("dag").and_then(|item| item.whole(1..=31)),
            notice_percent,
            notice_kroner,
            notice_months,
        }
    }

    pub(super) fn write(&self, file: &mut DocumentMut) {
        let whole = |whole: i32| value(i64::from(whole));
        let months = self.instalment_months.as_ref().map(|months| months.iter().copied().map(i64::from));
        put_under(file, INSTALMENTS, "maaneder", months.map(|months| value(months.collect::<Array>())));
        put_under(file, INSTALMENTS, "dag", self.due_day.map(whole));
        put_under(file, NOTICE, "procent", self.notice_percent.and_then(number));
        put_under(file, NOTICE, "kr_pr_maaned", self.notice_kroner.and_then(number));
        put_under(file, NOTICE, "maaneder", self.notice_months.map(whole));
    }
}

fn whole(field: Field<'_>, least: i32, most: i32) -> Result<i32> {
    let whole = field.text.trim().trim_end_matches('.').parse().ok().filter(|whole| (least..=most).contains(whole));
    whole.ok_or_else(|| {
        field.blame(Error::input(format!("{} er ikke et helt tal fra {least} til {most}.", quoted(field.text))))
    })
}
