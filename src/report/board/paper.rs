//! Two pages for the agenda: the money on the first, and the customers on the second.

use super::charts;
use super::figures::{Budget, Dwelling, NormalYear, Post};
use crate::message::error::Result;
use crate::message::voice::with_flags;
use crate::report::content::{Report, header};
use crate::report::data::budget as json;
use crate::report::data::printed::Data;
use crate::report::document::{Block, Document};
use crate::report::record::Datum;
use crate::result::common::{Caveat, Period, SheetName};
use crate::result::decimals::{amount, figure, optional_figure};
use crate::value::money::Money;

/// So many rows are explained on a screen. The workbook and the JSON have them all.
const MOST_FAULTS: usize = 20;

impl Budget {
    /// As the clerk sees it on the page: first what follows a price as it is typed.
    pub fn for_screen(&self) -> Document {
        let (spread, hardest_hit) = (self.spread_blocks(true), self.hit_grid().blocks());
        let parts = [self.opening(true), self.dwelling_grid().blocks(), spread, self.money(true), hardest_hit];
        self.with_ending(parts, false)
    }

    fn opening(&self, is_boxed: bool) -> Vec<Block> {
        match self.gist() {
            (label, revenue, lines) if is_boxed => vec![Block::Result(label, revenue, lines)],
            (label, revenue, lines) => {
                [format!("{label}: {revenue}")].into_iter().chain(lines).map(Block::Paragraph).collect()
            }
        }
    }

    /// The prices, the revenue, and how much of it is fixed.
    fn money(&self, has_charts: bool) -> Vec<Block> {
        let (mut blocks, others) = (self.price_grid().blocks(), self.other_changes());
        if !others.is_empty() {
            blocks.extend(self.prices.is_empty().then(|| Block::Heading("Ændringer".to_owned())));
            blocks.push(Block::Bullets(others));
        }
        blocks.extend(self.revenue_grid().blocks());
        let chart = charts::fixed_and_variable(self).filter(|_| has_charts).map(Block::Figure);
        blocks.push(Block::Heading("Fast og variabelt".to_owned()));
        blocks.extend(chart.or_else(|| self.fixed_share_sentence().map(Block::Paragraph)));
        blocks.extend(self.weather_sentence().map(Block::Paragraph));
        blocks
    }

    fn spread_blocks(&self, has_charts: bool) -> Vec<Block> {
        let bands = match has_charts {
            true => charts::spread(&self.spread.bands).map(Block::Figure),
            false => self.band_grid().blocks().pop(),
        };
        let text = [Block::Heading("Sådan rammer det kunderne".to_owned()), Block::Paragraph(self.spread_sentence())];
        text.into_iter().chain(bands).filter(|_| self.has_proposal).collect()
    }

    /// The groups, the notice and the assumptions follow the parts. Only the clerk is told why a row is left out.
    fn with_ending(&self, parts: impl IntoIterator<Item = Vec<Block>>, is_paper: bool) -> Document {
        let (title, subtitle) = self.heading();
        let mut document = Document::new(title, subtitle);
        document.blocks.extend(parts.into_iter().flatten().chain(self.group_grid().blocks()));
        let mut assumptions = self.assumptions(is_paper);
        if self.has_proposal {
            let [who, why] = self.notice_sentences();
            document.section("Varsling", [Block::Paragraph(who)]);
            assumptions.push(why);
        }
        if is_paper {
            document.within(Block::SmallPrint, |small| {
                small.section("Forudsætninger", assumptions.into_iter().map(Block::Paragraph));
            });
        } else {
            let more = self.faults().nth(MOST_FAULTS).map(|_| "Regnearket nævner dem alle.".to_owned());
            let faults = self.faults().take(MOST_FAULTS).chain(more).collect();
            document.section("Rækker, der mangler helt eller delvis", [Block::Bullets(faults)]);
            document.section("Forudsætninger", [Block::Bullets(assumptions)]);
        }
        document
    }

    /// Where either half is too long for its page, the two run on without a break.
    fn has_room_for_a_break(&self) -> bool {
        const ROWS: [usize; 2] = [14, 7];
        let sentences = self.other_changes().len() + self.left_out().len();
        self.prices.len() + self.posts.len() + 2 * sentences <= ROWS[0]
            && self.groups.len() + self.remarks.len() <= ROWS[1]
    }

    fn side(&self, side: usize) -> Result<json::Revenue> {
        let post = |post: &Post| json::Post {
            id: post.id.clone(),
            text: post.text.clone(),
            amount: amount(post.amounts[side]),
        };
        let dwelling = |it: &Dwelling| json::DwellingTotal {
            name: it.name.clone(),
            total: it.totals.map(|totals| amount(totals[side])),
        };
        Ok(json::Revenue {
            total: amount(self.revenue()[side]),
            posts: self.posts.iter().map(post).collect(),
            fixed_percent: optional_figure(self.fixed_share[side].map(|share| share.rounded(1)), 1)?,
            dwellings: self.dwellings.iter().map(dwelling).collect(),
        })
    }
}

impl Report for Budget {
    fn document(&self, is_paper: bool) -> Document {
        let page_break = (is_paper && self.has_proposal && self.has_room_for_a_break()).then_some(Block::PageBreak);
        let first = [self.opening(is_paper), self.money(is_paper), self.dwelling_grid().blocks()];
        let second = [page_break.into_iter().collect(), self.spread_blocks(is_paper), self.hit_grid().blocks()];
        self.with_ending(first.into_iter().chain(second), is_paper)
    }

    fn data(&self) -> Result<Data> {
        let ([before, after], notice) = (self.revenue(), &self.notification);
        let rows = |rows: &[(u64, String)]| {
            rows.iter().map(|(row, text)| json::FaultyRow { row: *row, text: with_flags(text) }).collect()
        };
        let groups = self.groups.iter().map(|group| json::Group {
            name: group.name.clone(),
            customers: group.customers,
            before: amount(group.revenue[0]),
            after: amount(group.revenue[1]),
        });
        let cover = self.cover.as_ref().map(|cover| {
            figure(cover.price, 2).map(|price| json::Cover {
                name: cover.name.clone(),
                price,
                target: amount(cover.target),
            })
        });
        let remarks =
            self.remarks.iter().map(|it| json::Remark { caveat: Caveat::of(&it.code, &it.text), rows: it.rows });
        let notes = self.notes.iter().map(|it| json::Remark { caveat: Caveat::of("kun-en-pris", it), rows: 0 });
        Ok(Data::Budget(Box::new(json::Budget {
            utility: self.latest_sheet().utility.clone(),
            period: Period::of(self.period),
            sheets: self.sheets.iter().map(SheetName::of).collect(),
            is_complete: self.is_complete(),
            customers: self.customers,
            before: self.side(0)?,
            after: self.side(1)?,
            difference: amount(after - before),
            groups: groups.collect(),
            cover: cover.transpose()?,
            corrected: if let NormalYear::Asked { corrected, .. } = self.normal_year { Some(corrected) } else { None },
            notice: json::Notice {
                customers: notice.customers,
                first_day: notice.first_day.civil(),
                last_day: notice.last_day.civil(),
            },
            rejected: rows(&self.rejected),
            open: rows(&self.open),
            remarks: remarks.chain(notes).collect(),
        })))
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        let record = |texts: [&str; 3], [before, after]: [Money; 2]| {
            let texts = texts.map(|text| Datum::Text(text.to_owned()));
            texts.into_iter().chain([before, after, after - before].map(Datum::Amount)).collect()
        };
        let note = |kind: &str, name: &str, text: &str, price: Datum| {
            header(&[kind, name, text]).into_iter().chain([Datum::Empty, price, Datum::Empty]).collect()
        };
        let (_, subject) = self.heading();
        [header(&["type", "navn", "tekst", "foer", "efter", "forskel"])]
            .into_iter()
            .chain(self.posts.iter().map(|post| record(["post", &post.id, &post.text], post.amounts)))
            .chain([record(["omsaetning", "", &subject], self.revenue())])
            .chain(self.groups.iter().map(|group| record(["gruppe", &group.name, ""], group.revenue)))
            .chain(self.cover.iter().map(|it| note("daek", &it.name, &it.entry.label, Datum::Number(it.price))))
            .chain(self.faults().map(|fault| note("mangler", "", &fault, Datum::Empty)))
            .chain(self.assumptions(false).iter().map(|text| note("forbehold", "", text, Datum::Empty)))
            .collect()
    }
}
