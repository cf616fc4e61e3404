use nucleolus_io::ReadErrorKind::{Ambiguous, Invalid, Limit};
use nucleolus_io::*;
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};

use crate::common::*;
use crate::tables::{CLEAN, GAME};

/// A sheet with the cells of `csv`, from B3 on. Numbers are stored as numbers.
pub(crate) fn sheet(name: &str, csv: &str) -> Worksheet {
    let mut sheet = Worksheet::new();
    sheet.set_name(name).unwrap().write(0, 0, "A title").unwrap();
    for (row, line) in (2..).zip(csv.lines()) {
        for (column, text) in (1..).zip(line.split(',')) {
            match text.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number),
                Err(_) => sheet.write(row, column, text),
            }
            .unwrap();
        }
    }
    sheet
}

pub(crate) fn workbook(sheets: impl IntoIterator<Item = Worksheet>) -> Vec<u8> {
    let mut workbook = Workbook::new();
    sheets.into_iter().for_each(|sheet| workbook.push_worksheet(sheet));
    workbook.save_to_buffer().unwrap()
}

#[test]
fn every_kind_of_table_is_read_from_a_workbook() {
    let mut costs = sheet("Costs", &CLEAN.replace("1/10", "0.1"));
    costs.write(9, 2, Formula::new("=3+4").set_result("7")).unwrap();
    assert_reads(workbook([costs]), &ReadOptions::new(), GAME);
    assert_reads(
        workbook([sheet("s", "1.234\n2\n3")]),
        &ReadOptions::new(),
        "1/2 Value 617/500 2 3",
    );
    assert_reads(
        workbook([sheet("s", "from,to,weight\n1,2,0.3")]),
        &of_kind(GameKind::Matching),
        "1/2 Value 0 0 3/10",
    );
    assert_reads(workbook([sheet("s", "A,2\nB,3")]), &of_kind(GameKind::Airport), "A/B Cost 2 3 3");
}

#[test]
fn a_sheet_is_chosen_only_when_that_is_safe() {
    assert_reads(
        workbook([sheet("Notes", "Prepared in May"), sheet("Costs", CLEAN)]),
        &ReadOptions::new(),
        GAME,
    );
    let two = workbook([sheet("Old", &CLEAN.replace('7', "8")), sheet("New", CLEAN)]);
    assert_refused(&two, &ReadOptions::new(), Ambiguous, &["\"Old\", \"New\"", "--sheet"]);
    assert_reads(&two, &with(|options| options.sheet = Some("new".into())), GAME);
    assert_refused(
        &two,
        &with(|options| options.sheet = Some("Next".into())),
        Invalid,
        &["no sheet \"Next\""],
    );
    let broken = workbook([sheet("Rate", "5"), sheet("Costs", &CLEAN.replace('7', "?"))]);
    assert_refused(broken, &ReadOptions::new(), Ambiguous, &["--sheet"]);
}

#[test]
fn dates_damage_and_size_are_refused() {
    let mut dated = sheet("Costs", CLEAN);
    dated
        .write_with_format(
            4,
            2,
            ExcelDateTime::from_ymd(2024, 1, 10).unwrap(),
            &Format::new().set_num_format("d-mmm"),
        )
        .unwrap();
    assert_refused(workbook([dated]), &ReadOptions::new(), Invalid, &["line 5, column 3", "date"]);
    let mut bytes = workbook([sheet("Costs", CLEAN)]);
    assert_refused(
        &bytes[..bytes.len() / 2],
        &ReadOptions::new(),
        Invalid,
        &["not a readable xlsx"],
    );

    // The directory at the end of the archive states each part's unpacked size.
    let entry = bytes.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&(1u32 << 30).to_le_bytes());
    assert_refused(bytes, &ReadOptions::new(), Limit, &["unpacked size"]);
    let mut sparse = Worksheet::new();
    (0..4000).for_each(|row| _ = sparse.write(row, 16_000, 1).unwrap());
    assert_refused(workbook([sparse]), &ReadOptions::new(), Limit, &["cells"]);
}
