use nucleolus_exact::{Integer, Rational};
use nucleolus_games::AirportGame;
use nucleolus_io::*;
use nucleolus_mps::{Options, Solution, solve};

type Writer = fn(&mut Vec<u8>, &NamedGame, &Solution) -> std::io::Result<()>;

fn written(game: &NamedGame, write: Writer) -> String {
    let mut out = Vec::new();
    write(&mut out, game, &solve(game.game(), &Options::new()).unwrap()).unwrap();
    String::from_utf8(out).unwrap()
}

const NAMES: [&str; 3] = ["<script>alert(1)</script>", "=SUM(A1);@x", "\"q\" & \u{1b}[31m"];

fn hostile() -> [NamedGame; 2] {
    let edges: Vec<_> = (0..3).map(|i| [NAMES[i], NAMES[(i + 1) % 3]]).collect();
    let json = serde_json::json!({"type": "matching", "edges": edges}).to_string();
    [
        NamedGame::new(AirportGame::new([12, 28, 31]).unwrap(), NAMES).unwrap(),
        read_game_bytes(json.as_bytes(), &ReadOptions::new()).unwrap(),
    ]
}

#[test]
fn names_stay_text_everywhere() {
    for game in hostile() {
        let page = written(&game, |out, game, solution| write_report(out, game, solution));
        assert!(
            page.contains("&lt;script&gt;alert(1)")
                && page.contains("<svg")
                && page.contains("The triangle")
        );
        assert!(
            !page.contains("<script")
                && !page.contains("\"q\"")
                && !page.contains("http:")
                && !page.contains("NaN")
        );
        assert_eq!(page.contains("The network"), game.kind().is_some());
        assert!(
            !written(&game, |out, game, solution| write_table(out, game, solution))
                .contains('\u{1b}')
        );
        assert!(
            written(&game, |out, game, solution| write_csv(out, game, solution))
                .contains("\n\"'=SUM(A1);'@x\",")
        );
    }
}

#[test]
fn written_allocations_are_read_back_exactly() {
    let game = NamedGame::new(AirportGame::new([1, 2, 2]).unwrap(), ["=A", "#b, c", "Ü"]).unwrap();
    let writers: [Writer; 2] = [
        |out, game, solution| write_csv(out, game, solution),
        |out, game, solution| write_json(out, game, solution),
    ];
    for write in writers {
        let proposal =
            read_allocation(written(&game, write).as_bytes(), &game, &ReadOptions::new()).unwrap();
        assert_eq!(proposal.allocation, solve(game.game(), &Options::new()).unwrap().allocation());
        assert!(proposal.tolerances.iter().all(Rational::is_zero));
    }
    let tolerances = |text: &str| {
        read_allocation(text.as_bytes(), &game, &ReadOptions::new())
            .unwrap()
            .tolerances
            .iter()
            .map(decimal)
            .collect::<Vec<_>>()
    };
    assert_eq!(tolerances("0.5\n0.75\n3/4"), ["0.005", "0.005", "0"]);
    assert_eq!(tolerances("1234.5\n1.2345\n0"), ["0.05", "0.00005", "0.00005"]);
}

#[test]
fn long_fractions_and_many_players_leave_the_table_readable() {
    let costs = (1..=1000u32).map(|i| {
        Rational::from((Integer::from(Integer::u_pow_u(7, 60)) * i + 1, Integer::u_pow_u(7, 60)))
    });
    let game =
        NamedGame::new(AirportGame::new(costs).unwrap(), (1..=1000).map(|i| format!("plane {i}")))
            .unwrap();
    let table = written(&game, |out, game, solution| write_table(out, game, solution));
    let rows: Vec<_> = table.lines().filter(|line| line.starts_with("plane")).collect();
    assert_eq!(rows.len(), 1000);
    assert!(rows.iter().all(|row| row.len() > 100
        && row.rfind(' ') == rows[0].rfind(' ')
        && row.rfind(' ') < Some(50)));
    assert!(table.lines().filter(|line| !line.starts_with("plane")).all(|line| line.len() < 100));
    assert_eq!(
        [Rational::from(1) << 200u32, Rational::from(-1) >> 200u32].map(|x| decimal(&x)),
        ["1.606938e60", "-6.223015e-61"]
    );
}
