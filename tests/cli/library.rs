//! The public API, as a billing system calls it.

use varmeregning::result::Answer;
use varmeregning::{Catalog, Date, Decimal, ErrorKind, Request, Sheet, Value};

use crate::support::{Desk, sheet};

const HEAT: &str = "[[bidrag]]\nid = \"forbrug\"\ntekst = \"Forbrug\"\nmaengde = \"mwh\"\npris = 500.00\n";

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn under_own_sheet(errand: &str) -> Request {
    Request::new(errand).sheet(&Sheet::parse("test.toml", &sheet(HEAT)).unwrap())
}

#[test]
fn every_errand_answers_as_its_command_does() {
    let (desk, catalog) = (Desk::new(), Catalog::built_in().unwrap());
    let house = |errand| Request::new(errand).utility("aars").set("areal", 130).set("mwh", decimal("18.125"));
    let flags = "--forsyning aars --areal 130 --mwh 18,125";
    let day = |month| Date::new(2023, month, 1).unwrap();
    let cases = [
        (house("beregn").set("retur", 41).explained(), format!("beregn {flags} --retur 41 --forklar")),
        (house("opgør").set("betalt", 9000).set("flytning", true), format!("opgoer {flags} --betalt 9000 --flytning")),
        (house("aconto").set("saldo", decimal("-12.50")), format!("aconto {flags} --saldo=-12,50")),
        (Request::new("gebyr").utility("aars"), "gebyr --forsyning aars".into()),
        (
            Request::new("gebyr").utility("aars").add("gebyr", "rykker", 2),
            "gebyr --forsyning aars --gebyr rykker=2".into(),
        ),
        (
            Request::new("rente").set("beloeb", 900).set("sats", 8).set("forfald", day(1)).set("betalt-dato", day(3)),
            "rente --beloeb 900 --sats 8 --forfald 1.1.2023 --betalt-dato 1.3.2023".into(),
        ),
        (Request::new("sammenlign").set("standard", "hus"), "sammenlign --standard hus".into()),
    ];
    for (request, command) in cases {
        let json = serde_json::to_string_pretty(&catalog.answer(&request).unwrap()).unwrap();
        assert_eq!(json + "\n", desk.run(&format!("{command} --format json")).stdout, "{command}");
    }
}

#[test]
fn a_price_without_end_is_shown_to_nine_decimals_and_priced_exactly() {
    let request = under_own_sheet("opgoer").set("gj", 1).set("gj", 100).set("betalt", 17_000);
    let bill = Catalog::built_in().unwrap().calculate(&request).unwrap();
    // 100 GJ at 500 / 3.6 kr. is 13,888.89 kr., and the VAT 3,472.22 kr.
    assert_eq!((bill.lines[0].price, bill.lines[0].amount), (decimal("138.888888889"), decimal("13888.89")));
    assert_eq!(bill.statement.unwrap().balance, decimal("361.11"));
}

#[test]
fn three_decimals_are_never_a_group_of_thousands() {
    let bill = Catalog::built_in().unwrap().calculate(&under_own_sheet("beregn").set("kwh", decimal("1.234"))).unwrap();
    assert_eq!(bill.inputs[0].value, Value::Number(decimal("1.234")));
    assert_eq!(bill.lines[0].amount, decimal("0.62"));
}

#[test]
fn a_wrong_request_names_its_field() {
    let catalog = Catalog::built_in().unwrap();
    let statement = || under_own_sheet("opgoer").set("mwh", 10);
    let cases = [
        (statement(), ErrorKind::Missing, Some("betalt"), "mangler"),
        (statement().set("betalt", decimal("1.005")), ErrorKind::Input, Some("betalt"), "to decimaler"),
        (statement().set("mwh", decimal("0.0000000001")), ErrorKind::Input, Some("mwh"), "ni decimaler"),
        (statement().set("betalt", Decimal::MAX), ErrorKind::Input, Some("betalt"), "--betalt"),
        (statement().set("betallt", 1), ErrorKind::Input, Some("betallt"), "ingen oplysning"),
        (statement().set("aflaesninger", "a.csv"), ErrorKind::Input, Some("aflaesninger"), "Request::readings"),
        (statement().utility("norfos"), ErrorKind::Input, Some("forsyning"), "norfors"),
        (Request::new("regn"), ErrorKind::Input, None, "beregn"),
        (Request::new("gebyr").utility("aars"), ErrorKind::Input, None, "Catalog::answer"),
    ];
    for (request, kind, field, words) in cases {
        let error = catalog.calculate(&request).unwrap_err();
        assert_eq!((error.kind(), error.field()), (kind, field), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn sheets_come_from_folders_and_files() {
    let desk = Desk::new();
    desk.write("egne/test/2024.toml", sheet(HEAT)).write("fejl.toml", sheet("pris ="));
    let catalog = Catalog::with_folders([desk.path("egne")]).unwrap();
    assert!(catalog.utilities().any(|id| id == "test"));
    let request = Request::new("beregn").utility("test").set("mwh", 2);
    let answer = std::thread::scope(|scope| scope.spawn(|| catalog.answer(&request)).join().unwrap());
    assert!(matches!(answer, Ok(Answer::Calculation(bill)) if bill.total == decimal("1250")));
    let error = Sheet::read(desk.path("fejl.toml")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::File);
    assert!(error.excerpts().unwrap().contains("pris ="));
}
