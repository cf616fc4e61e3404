use serde_json::json;

use crate::harness::run;

#[test]
fn a_real_network_is_solved_by_edge_name() {
    let answer = run("solve data/les-miserables.csv --type arboricity --format json", "").json();
    let players = answer["players"].as_array().unwrap();
    assert_eq!(
        (players.len(), &players[0], &answer["allocation"][0]),
        (254, &json!("Napoleon-Myriel"), &json!("0"))
    );
    assert_eq!(answer["total"], "6");
}

#[test]
fn capacities_can_be_given_for_an_edge_list() {
    let star = "source,target,weight\nhub,a,6\nhub,b,4\nhub,c,1\n";
    let total = |options: &str| {
        run(&format!("solve - --type matching --format json {options}"), star).json()["total"]
            .clone()
    };
    let options = ["", "--capacity 2", "--capacities hub=3", "--capacity 2 --capacities a=0"];
    assert_eq!(options.map(total), ["6", "10", "11", "5"]);
    run("solve - --type matching --capacities hob=2", star)
        .assert_fails(2, &["\"hob\"", "did you mean \"hub\""]);
    run("solve data/karate.csv --type matching --capacity 3", "")
        .assert_fails(3, &["NP-hard", "20 players"]);
}

#[test]
fn a_bare_vector_needs_its_order() {
    let vector = "0\n0\n0\n4\n3\n0\n5\n";
    run("solve -", vector).assert_fails(2, &["--order binary", "--order lex"]);
    assert_eq!(
        run("solve - --order lex --format json", vector).json()["allocation"],
        json!(["7/2", "1", "1/2"])
    );
    assert_eq!(
        run("solve - --cost --format json", "0.1 0.2 0.2").json()["allocation"],
        json!(["1/20", "3/20"])
    );
}

#[test]
fn bad_games_are_refused_with_the_cause() {
    run("solve - --order lex", "1\n2\n3\n4\n")
        .assert_fails(2, &["there are 4", "3 would do", "7 for 3"]);
    run("solve -", "1\nNaN\n3\n").assert_fails(2, &["line 2, column 1", "not a finite number"]);
    run("solve -", r#"{"type": "table", "values": [1, NaN, 3]}"#)
        .assert_fails(2, &["column 33", "not a finite number"]);
    run("solve - --type arboricity", "source,target\na,b\nb,b\n")
        .assert_fails(2, &["line 3", "b-b is a loop"]);
    run("solve -", "2\n2\n3\n").assert_fails(2, &["no imputation", "--concept prenucleolus"]);
    run("solve missing.json", "").assert_fails(2, &["missing.json"]);
    run("solve -", "").assert_fails(2, &["no game"]);
}
