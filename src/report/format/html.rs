//! One self-contained page that prints on A4. maud escapes all text.

use base64::prelude::{BASE64_STANDARD, Engine};
use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::message::text::printable;
use crate::report::chart;
use crate::report::document::{
    Anchor, Block, Colour, Document, Drawing, FOOTER, Letterhead, Point, RowKind, Shape, Table,
};

pub fn render(document: &Document) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="da" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (document.title) " – " (document.subtitle) }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body.letter[document.is_letter()] {
                @if !document.is_letter() { header { h1 { (document.title) } p { (document.subtitle) } } }
                main {
                    @for (index, each) in document.blocks.iter().enumerate() {
                        // What follows goes to another reader.
                        @if index > 0 && matches!(each, Block::Letterhead(_)) { footer { (FOOTER) } }
                        (block(each))
                    }
                }
                footer { (FOOTER) }
            }
        }
    };
    page.into_string().lines().map(|line| printable(line) + "\n").collect()
}

#[cfg(feature = "web")]
pub fn blocks(document: &Document) -> Markup {
    html! { @for each in &document.blocks { (block(each)) } }
}

fn block(block: &Block) -> Markup {
    html! {
        @match block {
            Block::Heading(text) => h2 { (text) },
            Block::Paragraph(text) => p { (text) },
            Block::Facts(facts) => dl { @for (label, value) in facts { dt { (label) } dd { (value) } } },
            Block::Bullets(items) => ul { @for item in items { li { (item) } } },
            Block::Item(title, lines) => section { h3 { (title) } @for line in lines { p { (line) } } },
            Block::Table(content) => (table(content)),
            Block::Bars(bars) => @for drawing in chart::bars(bars) { (svg(&drawing)) },
            Block::Figure(drawing) => (svg(drawing)),
            Block::PageBreak => { hr; },
            Block::Letterhead(head) => (letterhead(head)),
            Block::Result(label, figure, lines) => div.result {
                p.lead { span { (label) } " " span { (figure) } }
                @for line in lines { p { (line) } }
            },
            Block::Columns(inner) => div.columns { @for each in inner { (self::block(each)) } },
            Block::SmallPrint(inner) => div.columns.fine { @for each in inner { (self::block(each)) } },
        }
        "\n"
    }
}

fn letterhead(head: &Letterhead) -> Markup {
    html! {
        div.letterhead {
            @if let Some(logo) = &head.logo {
                img alt="" src=(format!("data:{};base64,{}", logo.media_type, BASE64_STANDARD.encode(&logo.file)));
            }
            div.sender { b { (head.sender) } @for line in &head.sender_lines { div { (line) } } }
            address { @for line in &head.recipient { div { (line) } } }
            dl { @for (label, value) in &head.references { dt { (label) } dd { (value) } } }
        }
        h1 { (head.title) }
    }
}

fn table(table: &Table) -> Markup {
    let class = |column: usize| match column + 1 {
        position if position > table.text_columns => Some("figure"),
        position if position < table.text_columns => Some("key"),
        _ => None,
    };
    html! {
        table {
            thead { tr { @for (column, heading) in table.headings.iter().enumerate() { th class=[class(column)] { (heading) } } } }
            tbody {
                @for row in &table.rows {
                    @if row.kind == RowKind::Group {
                        tr.group { td colspan=(table.headings.len()) { (row.cells[0]) } }
                    } @else {
                        tr.sum[row.kind == RowKind::Sum].total[row.kind == RowKind::Total] {
                            @for (column, cell) in row.cells.iter().enumerate() {
                                td class=[class(column)] {
                                    (cell)
                                    @if column + 1 == table.text_columns { @for note in &row.notes { small { (note) } } }
                                }
                            }
                        }
                    }
                }
            }
        }
    }
}

fn svg(drawing: &Drawing) -> Markup {
    let hex = |Colour(red, green, blue): &Colour| format!("#{red:02x}{green:02x}{blue:02x}");
    let list = |points: &[Point]| points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ");
    let anchor = |anchor| match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    html! {
        svg viewBox=(format!("0 0 {} {}", Drawing::WIDTH, drawing.height)) role="img" aria-label=(drawing.description) {
            @for shape in &drawing.shapes {
                @match shape {
                    Shape::Area(points, colour) => polygon points=(list(points)) fill=(hex(colour)) {},
                    Shape::Line(points, colour, width) => {
                        polyline points=(list(points)) fill="none" stroke=(hex(colour)) stroke-width=(width) {}
                    },
                    Shape::Text((x, y), content, style) => {
                        text x=(format!("{x:.1}")) y=(format!("{y:.1}")) font-size=(style.size) fill=(hex(&style.colour))
                            text-anchor=(anchor(style.anchor)) font-weight=[style.is_bold.then_some("bold")] { (content) }
                    },
                }
            }
        }
    }
}
