use nucleolus_io::ReadErrorKind::{Ambiguous, Invalid};
use nucleolus_io::*;

use crate::common::*;

#[test]
fn edge_lists_are_read_in_many_forms() {
    let (matching, expected) = (of_kind(GameKind::Matching), "1/2/3 Value 0 0 5/2 0 0 4 4");
    for file in [
        "source,target,weight\n1,2,2.5\n2,3,4",
        "Roads, north\nWeight;Note;FROM;To\n2,5;new;1;2\n\n4;;2;3",
        "1\t2\t2.5\n2\t3\t4",
        "# from to\n1 2 2.5\n2  3 4",
        "1 2 2,5\n2 3 4",
        "u v w\n1 2 2.5\n2 3 4",
        "c a path\np edge 3 2\ne 1 2 2.5\ne 2 3 4",
        "p sp 3 4\na 1 2 2.5\na 2 1 2.5\na 2 3 4\na 3 2 4",
    ] {
        assert_reads(file, &matching, expected);
    }
    let arboricity = of_kind(GameKind::Arboricity);
    assert_reads("u,v\nv,u", &arboricity, "u-v/v-u Cost 1 1 2");
    assert_reads("von,nach\n1,2\n1,2", &arboricity, "1-2/1-2 (2) Cost 1 1 2");
    assert_reads(
        "\"New York\" Boston\nBoston Albany",
        &arboricity,
        "New York-Boston/Boston-Albany Cost 1 1 1",
    );
}

#[test]
fn doubtful_edge_lists_are_refused() {
    let (matching, file) = (of_kind(GameKind::Matching), "von,nach\nBonn,Köln");
    assert_refused(file, &matching, Ambiguous, &["line 1", "--header yes or --header no"]);
    assert_reads(
        file,
        &with(|options| (options.kind, options.header) = (matching.kind, Some(true))),
        "Bonn/Köln Value 0 0 1",
    );
    let file = "source,target,year\na,b,2024";
    assert_refused(file, &matching, Ambiguous, &["--column \"year\"", "--column none"]);
    assert_reads(
        file,
        &with(|options| (options.kind, options.column) = (matching.kind, Some("none".into()))),
        "a/b Value 0 0 1",
    );
    assert_refused(file, &ReadOptions::new(), Ambiguous, &["--type"]);
    assert_refused(
        "source,target,weight\na,b,1\nb,c,",
        &matching,
        Invalid,
        &["line 3, column 3", "missing"],
    );
    assert_refused("source,target\na,b\nc", &matching, Invalid, &["line 3, column 2", "two ends"]);
    assert_refused("source,target\n1,2\n2.0,3", &matching, Invalid, &["\"2\" and \"2.0\""]);
    assert_refused("source,target\n0,2\n0E+00,3", &matching, Invalid, &["same number"]);
    assert_refused("a b\nb New York", &matching, Invalid, &["line 2, column 3", "quote"]);
    assert_refused("p edge 3 2\ne 1 4\n", &matching, Invalid, &["line 2, column 3", "from 1 to 3"]);
    assert_refused("p edge 3 2\ne 1 2\n", &matching, Invalid, &["promises 2 edges"]);
    assert_refused(
        "1,2",
        &with(|options| (options.kind, options.quota) = (matching.kind, Some(1.into()))),
        Invalid,
        &["--quota does not apply"],
    );
}

#[test]
fn player_lists_are_read_in_many_forms() {
    let (airport, expected) = (of_kind(GameKind::Airport), "New York/Zürich Cost 3/2 4 4");
    for file in [
        "name,cost\nNew York,1.5\nZürich,4",
        "New York,1.5\nZürich,4",
        "New York 1.5\nZürich 4",
        "Flughäfen\nStadt;Länge\nNew York;1,5\nZürich;4",
        "id,Cost,Airline,year\n1,$1.50,New York,2020\n2,$4,Zürich,2021",
        "name\tcost\nNew York\t1.5\nZürich\t4\nTotal\t5.5",
    ] {
        assert_reads(file, &airport, expected);
    }
    for file in ["1.5\n4", "1.5, 4", "c(1.5, 4)", "cost\n1,5\n4"] {
        assert_reads(file, &airport, "1/2 Cost 3/2 4 4");
    }
    let voting =
        with(|options| (options.kind, options.quota) = (Some(GameKind::Voting), Some(5.into())));
    assert_reads("party,seats\nA,5\nB,4", &voting, "A/B Value 1 0 1");
    let bankruptcy = with(|options| {
        (options.kind, options.estate) = (Some(GameKind::Bankruptcy), Some(5.into()))
    });
    assert_reads("creditor,claim\nA,5\nB,4", &bankruptcy, "A/B Value 1 0 5");
    assert_reads("members,cost\nA+B,5\nB,2", &of_kind(GameKind::SetCover), "A/B Cost 5 2 5");
}

#[test]
fn doubtful_player_lists_are_refused() {
    let airport = of_kind(GameKind::Airport);
    assert_refused("state,2024\nAL,9", &airport, Ambiguous, &["--header"]);
    assert_refused(
        "name,2020,2024\nAL,9,8",
        &with(|options| (options.kind, options.header) = (airport.kind, Some(true))),
        Ambiguous,
        &["--column \"2020\" or"],
    );
    assert_refused("Plant 1,5\nPlant 2,7", &airport, Ambiguous, &["--delimiter"]);
    assert_refused("A,n/a\nB,4\nC,5", &airport, Invalid, &["line 1, column 2"]);
    assert_refused(
        "name,cost\nA,1\nA,2",
        &airport,
        Invalid,
        &["line 3, column 1", "already on line 2"],
    );
    assert_refused("name,cost\nA,1\nB,-2", &airport, Invalid, &["line 3, column 2", "negative"]);
    assert_refused("name,cost\nA,1\nTotal,2", &airport, Invalid, &["line 3", "add up to 1"]);
    assert_refused(
        "name,votes\nA,1\nB,2",
        &of_kind(GameKind::Voting),
        Ambiguous,
        &["--quota", "add up to 3"],
    );
    assert_refused("state,votes\nAL,9\nAK,3\nAZ,11", &ReadOptions::new(), Ambiguous, &["--type"]);
}
