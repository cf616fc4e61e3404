//! False proofs of games that can be worked out by hand.
//!
//! Each breaks one condition of the checker and, where it can, meets all the others, so that it
//! would pass without that condition. Worths are listed as {0}, {1}, {0, 1}, {2}, {0, 2} and so on.

mod common;
mod forgery;

use forgery::{Family, Table, claim, costs, number, values};
use nucleolus_exact::Rational;
use nucleolus_mps::Concept::{
    Disruption, Modiclus, Nucleolus, PerCapita, Prenucleolus, Proportional,
};
use nucleolus_mps::*;

/// Two players who earn 2 together.
const PARTNERS: [i32; 3] = [0, 0, 2];
/// The nucleolus is (2, 4), and the proportional nucleolus (3/2, 9/2).
const UNEQUAL: [i32; 3] = [1, 3, 6];
/// The nucleolus is (7/2, 1, 1/2).
const MARKET: [i32; 7] = [0, 0, 4, 0, 3, 0, 5];
/// The nucleolus is (1, 1, 0), and the prenucleolus (3, 3, −4).
const SPOILER: [i32; 7] = [0, 0, 10, 0, 0, 0, 2];
/// Any two earn 2, so the happy total is 3.
const MAJORITY: [i32; 7] = [0, 0, 2, 0, 2, 2, 2];

const TWO_SINGLES: Family = &[(&[0], "1/2"), (&[1], "1/2")];
const THREE_SINGLES: Family = &[(&[0], "1/3"), (&[1], "1/3"), (&[2], "1/3")];
const THREE_PAIRS: Family = &[(&[0, 1], "1/3"), (&[0, 2], "1/3"), (&[1, 2], "1/3")];
const LAST_AND_REST: Family = &[(&[2], "1/2"), (&[0, 1], "1/2")];
const MIDDLE_AND_REST: Family = &[(&[1], "1/2"), (&[0, 2], "1/2")];

macro_rules! assert_flaw {
    ($proof:expr, $game:expr, $flaw:pat) => {{
        let flaw = $proof.flaw(&$game);
        assert!(matches!(flaw, $flaw), "{flaw:?}");
    }};
}

fn payoffs(amounts: [i32; 2]) -> Vec<Equation> {
    vec![Equation::payoff(0, amounts[0]), Equation::payoff(1, amounts[1])]
}

#[test]
fn the_allocation_must_fit_the_game_and_the_total() {
    let game = values(PARTNERS);
    assert_flaw!(claim(Nucleolus, "2"), game, Flaw::Players { found: 1, expected: 2, .. });
    assert_flaw!(claim(Modiclus, "1 1 -1 -1"), game, Flaw::Players { found: 4, .. });

    let generous = claim(Nucleolus, "2 2").level("2", TWO_SINGLES);
    generous.clone().total(Total::Fixed(4.into())).check(&game).unwrap();
    assert_flaw!(generous, game, Flaw::Total { .. });
    assert_flaw!(generous.total(Total::Fixed(5.into())), game, Flaw::Total { .. });
    assert_flaw!(claim(Modiclus, "2 2"), game, Flaw::Total { .. });
}

#[test]
fn the_game_must_allow_the_goal_and_be_trusted_as_the_proof_says() {
    let mut proof = claim(Nucleolus, "1 1").level("1", TWO_SINGLES);
    let refusing = Table { refuses_goals: true, ..values(PARTNERS) };
    assert!(matches!(proof.check(&refusing), Err(Error::Game(_))));

    let trusting = Table { trust: Some("a guess is right".into()), ..values(PARTNERS) };
    assert_flaw!(proof, trusting, Flaw::Trust);
    proof.certificate.trust = trusting.trust();
    proof.check(&trusting).unwrap();
    assert_flaw!(proof, values(PARTNERS), Flaw::Trust);
}

#[test]
fn listed_coalitions_must_be_tight_and_balanced() {
    let (game, uneven) = (values(PARTNERS), claim(Nucleolus, "1/2 3/2"));
    assert_flaw!(uneven.clone().level("1/2", TWO_SINGLES), game, Flaw::NotTight { level: 1, .. });
    assert_flaw!(uneven.level("1/2", &[(&[0], "1")]), game, Flaw::Unbalanced { level: 1, .. });

    let heavy = claim(Nucleolus, "1 1").level("1", &[(&[0], "1"), (&[1], "1")]);
    assert_flaw!(heavy, game, Flaw::Unbalanced { level: 1, .. });
}

#[test]
fn a_row_that_is_merely_tight_settles_nothing() {
    // {0, 2} happens to be at the first level here, but could be helped.
    let (game, proof) = (values(MARKET), claim(Nucleolus, "3 3/2 1/2"));
    let weightless: Family = &[(&[0, 2], "0")];
    let cancelling: Family = &[(&[0, 2], "1"), (&[0, 2], "-1")];
    for extra in [weightless, cancelling] {
        let forged = proof.clone().level("1/2", &[LAST_AND_REST, extra].concat());
        assert_flaw!(forged, game, Flaw::Malformed { level: 1, .. });
    }
    let later = proof.level("1/2", LAST_AND_REST).level("1/2", &[(&[0, 2], "1")]);
    assert_flaw!(later, game, Flaw::Unbalanced { level: 2, .. });

    let weightless = claim(Nucleolus, "4 0 0").level("0", LAST_AND_REST).bound(1, "0");
    assert_flaw!(weightless, values([0, 0, 4, 0, 0, 0, 4]), Flaw::Malformed { level: 1, .. });
    let cancelling = claim(Nucleolus, "0 2").level("0", &[(&[0], "1")]).bound(0, "-1");
    assert_flaw!(cancelling, values(PARTNERS), Flaw::Malformed { level: 1, .. });
}

#[test]
fn a_level_needs_an_open_coalition_and_no_stranger() {
    let (game, proof) = (values(PARTNERS), claim(Nucleolus, "0 2"));
    let malformed = [
        proof.clone().level("0", &[]).bound(0, "1"),
        proof.clone().level("0", &[(&[], "1")]),
        proof.clone().level("0", &[(&[0, 1], "1")]),
        proof.clone().level("0", &[(&[0, 2], "1")]),
        proof.level("0", &[(&[0], "1")]).bound(2, "1"),
    ];
    for forged in malformed {
        assert_flaw!(forged, game, Flaw::Malformed { level: 1, .. });
    }
}

#[test]
fn no_open_coalition_may_be_below_a_level() {
    let even = claim(Nucleolus, "5/3 5/3 5/3").level("5/3", THREE_SINGLES);
    assert_eq!(even.objection(&values(MARKET)), (1, [0, 1].into(), number("-2/3")));

    // The first level is right, so only a second call of the oracle can tell.
    let late = claim(Nucleolus, "9/4 9/4 1/2").level("1/2", LAST_AND_REST);
    let late = late.level("9/4", TWO_SINGLES);
    assert_eq!(late.objection(&values([0, 0, 4, 0, 2, 0, 5])), (2, [0, 2].into(), number("3/4")));

    let close = claim(Nucleolus, "1 1 1").level("1", THREE_SINGLES);
    let (mut game, hair) = (values([0, 0, 1, 0, 0, 0, 3]), Rational::from(1) >> 300u32);
    close.check(&game).unwrap();
    game.listed.worths[2] += &hair;
    assert_eq!(close.objection(&game), (1, [0, 1].into(), 1u32 - hair));
}

#[test]
fn an_oracle_that_sees_nothing_proves_nothing() {
    let even = claim(Nucleolus, "5/3 5/3 5/3").level("5/3", THREE_SINGLES);
    match even.check(&Table { is_blind: true, ..values(MARKET) }) {
        Err(Error::Oracle(fault)) => assert!(matches!(*fault, OracleFault::Overlooked { .. })),
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_levels_must_fix_every_payoff() {
    let game = values(MARKET);
    let right = claim(Nucleolus, "7/2 1 1/2").level("1/2", LAST_AND_REST);
    right.level("1", MIDDLE_AND_REST).check(&game).unwrap();

    let wrong = claim(Nucleolus, "3 3/2 1/2");
    assert_flaw!(wrong, game, Flaw::Incomplete { dimensions: 2, .. });
    assert_flaw!(wrong.level("1/2", LAST_AND_REST), game, Flaw::Incomplete { dimensions: 1, .. });
}

#[test]
fn bounds_must_bind_and_belong_to_the_concept() {
    let loose = claim(Nucleolus, "1/2 3/2").level("1/2", &[(&[0], "1")]).bound(1, "1");
    assert_flaw!(loose, values(PARTNERS), Flaw::LooseBound { level: 1, player: 1, .. });

    let bounded = |concept| {
        claim(concept, "1 1 0").level("-8", &[(&[0, 1], "1")]).bound(2, "1").level("1", TWO_SINGLES)
    };
    bounded(Nucleolus).check(&values(SPOILER)).unwrap();
    assert_flaw!(bounded(Prenucleolus), values(SPOILER), Flaw::Malformed { level: 1, .. });
}

#[test]
fn a_nucleolus_must_be_an_imputation() {
    let games = [(values(SPOILER), "3 3 -4"), (costs(SPOILER.map(|worth| -worth)), "-3 -3 4")];
    for (game, allocation) in games {
        let unbounded = |concept| {
            let first = claim(concept, allocation).level("-4", LAST_AND_REST);
            first.level("-1", &[(&[0, 2], "1/2"), (&[1, 2], "1/2")])
        };
        unbounded(Prenucleolus).check(&game).unwrap();
        assert_flaw!(unbounded(Nucleolus), game, Flaw::NotImputation { player: 2, .. });
    }

    let game = values([2, 2, 3]);
    let per_capita = claim(PerCapita, "3/2 3/2").level("-1/2", TWO_SINGLES);
    assert_flaw!(per_capita, game, Flaw::NotImputation { player: 0, .. });
    let pro_rata = claim(Proportional, "3/2 3/2").level("-1/4", &[(&[0], "1/4"), (&[1], "1/4")]);
    assert_flaw!(pro_rata, game, Flaw::NotImputation { player: 0, .. });
}

#[test]
fn known_equations_must_be_the_games_and_must_hold() {
    let game = Table { known: vec![Equation::payoff(0, 1)], ..values(PARTNERS) };
    claim(Nucleolus, "1 1").known(&game.known).check(&game).unwrap();

    let greedy = claim(Nucleolus, "2 0");
    assert_flaw!(greedy.clone().known(&game.known), game, Flaw::BrokenEquation { .. });
    assert_flaw!(greedy.clone().known(&[Equation::payoff(0, 2)]), game, Flaw::Unconfirmed { .. });
    assert_flaw!(greedy.clone().known(&payoffs([2, 0])), game, Flaw::Unconfirmed { .. });
    assert_flaw!(greedy.known(&[Equation::payoff(2, 0)]), game, Flaw::BrokenEquation { .. });
}

#[test]
fn a_shortcut_does_not_carry_over_to_the_other_concepts_or_to_blocks() {
    let game = Table { known: payoffs([2, 4]), ..values(UNEQUAL) };
    let stated = |concept| claim(concept, "2 4").known(&game.known);
    stated(Nucleolus).check(&game).unwrap();
    for concept in [Proportional, Disruption, Modiclus] {
        assert_flaw!(stated(concept), game, Flaw::Unconfirmed { .. });
    }
    assert_flaw!(stated(Nucleolus).blocks(&[&[0], &[1]]), game, Flaw::Unconfirmed { .. });
}

#[test]
fn only_an_equation_for_every_payoff_replaces_the_levels() {
    let last = Equation::payoff(2, number("1/2"));
    let idle = |player| Equation::new([(player, 0)], 0);
    for known in [vec![last.clone()], vec![last.clone(); 3], vec![idle(0), idle(1), last]] {
        let game = Table { known, ..values(MARKET) };
        let proof = claim(Nucleolus, "3 3/2 1/2").known(&game.known);
        assert_flaw!(proof, game, Flaw::Incomplete { dimensions: 1, .. });
    }
}

#[test]
fn a_stated_allocation_is_still_checked() {
    let stating = |amounts| Table { known: payoffs(amounts), ..values(PARTNERS) };
    let generous = claim(Nucleolus, "2 2").known(&payoffs([2, 2]));
    assert_flaw!(generous, stating([2, 2]), Flaw::Total { .. });
    let unfair = claim(Nucleolus, "3 -1").known(&payoffs([3, -1]));
    assert_flaw!(unfair, stating([3, -1]), Flaw::NotImputation { player: 1, .. });

    // A right allocation does not vouch for whatever else the proof says.
    let (game, right) = (stating([1, 1]), claim(Nucleolus, "1 1").known(&payoffs([1, 1])));
    assert_flaw!(right.clone().level("5", TWO_SINGLES), game, Flaw::NotTight { level: 1, .. });
    assert_flaw!(right.clone().happy(TWO_SINGLES), game, Flaw::NotHappy);
    assert_flaw!(right.total(Total::Happy).happy(TWO_SINGLES), game, Flaw::NotHappy);
}

#[test]
fn a_happy_total_is_neither_too_low_nor_too_high() {
    let game = values(MAJORITY);
    let happy = |allocation| claim(Nucleolus, allocation).total(Total::Happy);
    let pairs: Family = &[(&[0, 1], "1/6"), (&[0, 2], "1/6"), (&[1, 2], "1/6")];
    happy("1 1 1").happy(pairs).level("0", THREE_PAIRS).check(&game).unwrap();

    assert_flaw!(happy("2/3 2/3 2/3").level("-2/3", THREE_PAIRS), game, Flaw::NotHappy);
    let high = happy("2 2 2").level("2", THREE_PAIRS);
    assert_flaw!(high, game, Flaw::NotHappy);
    assert_flaw!(high.happy(pairs), game, Flaw::NotHappy);

    // Only the grand coalition is unhappy with nothing.
    let nothing = happy("0 0").happy(TWO_SINGLES).level("0", TWO_SINGLES);
    assert_flaw!(nothing, values(PARTNERS), Flaw::NotHappy);
}

#[test]
fn an_equation_that_a_shift_would_break_cannot_hold_a_total_up() {
    // The happy nucleolus is (1, 0). That player 0 is just content says nothing about the total.
    let game = Table { known: vec![Equation::payoff(0, 1)], ..values([1, 0, 1]) };
    let happy = |allocation| claim(Nucleolus, allocation).total(Total::Happy).known(&game.known);
    happy("1 0").check(&game).unwrap();
    assert_flaw!(happy("1 5").happy(&[(&[0], "1")]), game, Flaw::NotHappy);
}

#[test]
fn each_block_shares_its_own_worth_and_every_coalition_has_its_say() {
    let game = values(MARKET);
    let apart = |allocation| claim(Nucleolus, allocation).blocks(&[&[0, 1], &[2]]);
    let right = apart("7/2 1/2 0").level("1/2", MIDDLE_AND_REST);
    right.check(&game).unwrap();
    right.clone().blocks(&[&[0, 1], &[], &[2]]).check(&game).unwrap();

    let richer = apart("7/2 1 1/2").level("1", MIDDLE_AND_REST);
    assert_flaw!(richer, game, Flaw::BrokenEquation { .. });
    let subsidised = apart("3 1/2 1/2").level("1/2", MIDDLE_AND_REST);
    assert_flaw!(subsidised, game, Flaw::BrokenEquation { .. });
    let even = apart("2 2 0").level("2", TWO_SINGLES);
    assert_eq!(even.objection(&game), (1, [0, 2].into(), number("-1")));

    right.clone().blocks(&[&[0, 1]]).assert_undefined(&game, "is in no block");
    let overlapping = claim(Nucleolus, "4 0 0").blocks(&[&[0, 1], &[1], &[2]]);
    overlapping.assert_undefined(&game, "is in two blocks");
    assert!(matches!(right.blocks(&[&[0, 1], &[2, 3]]).check(&game), Err(Error::Shape(_))));
}

#[test]
fn per_capita_excesses_are_divided_by_the_size() {
    let right = claim(PerCapita, "23/6 5/6 1/3").level("1/3", &[(&[2], "1/3"), (&[0, 1], "1/3")]);
    right.level("7/12", &[(&[0, 2], "1/4"), (&[1, 2], "1/4")]).check(&values(MARKET)).unwrap();

    let plain = claim(PerCapita, "7/2 1 1/2").level("1/2", LAST_AND_REST);
    assert_flaw!(plain, values(MARKET), Flaw::NotTight { level: 1, .. });
    let even = claim(PerCapita, "1 1 1").level("1", THREE_SINGLES);
    assert_eq!(even.objection(&values([0, 0, 1, 0, 0, 0, 3])), (1, [0, 1].into(), number("1/2")));
}

#[test]
fn proportional_excesses_are_divided_by_the_worth() {
    let (game, quarters): (_, Family) = (values(UNEQUAL), &[(&[0], "1/4"), (&[1], "1/4")]);
    claim(Proportional, "3/2 9/2").level("1/2", quarters).check(&game).unwrap();
    let plain = claim(Proportional, "2 4").level("1", quarters);
    assert_flaw!(plain, game, Flaw::NotTight { level: 1, .. });

    // In both games {0, 1} gains as much as a single player, but a smaller part of its worth.
    let objection = (1, [0, 1].into(), number("1/3"));
    let even = claim(Proportional, "2 2 2").level("1", THREE_SINGLES);
    assert_eq!(even.objection(&values([1, 1, 3, 1, 2, 2, 6])), objection);
    let sixths: Family = &[(&[0], "1/6"), (&[1], "1/6"), (&[2], "1/6")];
    let even = claim(Proportional, "1 1 1").level("1/2", sixths);
    assert_eq!(even.objection(&costs([2, 2, 3, 2, 4, 4, 3])), objection);
}

#[test]
fn whoever_pays_objects_to_a_level_at_which_others_pay_nothing() {
    for (allocation, payer) in [("1 0", 0), ("0 1", 1)] {
        let free = claim(Proportional, allocation).level("1", &[(&[1 - payer], "1")]);
        let objection = free.bound(payer, "1").objection(&costs([1, 1, 1]));
        assert_eq!(objection, (1, [payer].into(), number("0")));
    }
}

#[test]
fn a_proportional_proof_needs_positive_worths_and_a_positive_total() {
    let refund = claim(Proportional, "-1 -1").total(Total::Fixed(number("-2")));
    refund.level("2", TWO_SINGLES).assert_undefined(&costs([1, 1, 1]), "the total is not positive");
    claim(Proportional, "1 1").assert_undefined(&values(PARTNERS), "{0} has a worth that is not");

    let (game, even) = (values([1, 1, 0, 1, 2, 2, 6]), claim(Proportional, "2 2 2"));
    even.clone().level("1", THREE_SINGLES).assert_undefined(&game, "{0, 1} has a worth that is");
    claim(Proportional, "1 1 1").assert_undefined(&costs([2, 2, 0, 2, 4, 4, 3]), "{0, 1} has a");

    // A game without a table cannot look for such a coalition, but no level may list one.
    let worthless = even.clone().level("1", LAST_AND_REST);
    assert_flaw!(worthless, game.listed, Flaw::Malformed { level: 1, .. });
    let grand = even.level("1", THREE_SINGLES).level("0", &[(&[0, 1, 2], "1/6")]);
    assert_flaw!(grand, game.listed, Flaw::Malformed { level: 2, .. });
}

#[test]
fn disruption_excesses_are_divided_by_the_gain() {
    // {2} and {0, 1} gain 4 by joining, and any other two sides gain 6.
    let game = values([0, 0, 2, 0, 0, 0, 6]);
    let singles: Family = &[(&[0], "1/16"), (&[1], "1/16"), (&[2], "1/16")];
    let right = claim(Disruption, "9/4 9/4 3/2").level("3/8", singles);
    right.check(&game).unwrap();
    assert!(matches!(right.check(&game.listed), Err(Error::Game(_))));

    let even = claim(Disruption, "2 2 2");
    assert_flaw!(even.clone().level("1/3", singles), game, Flaw::NotTight { level: 1, .. });
    let even = even.level("1/2", &[(&[2], "1/8"), (&[0, 1], "1/8")]);
    assert_eq!(even.objection(&game), (1, [0].into(), number("1/3")));
}

#[test]
fn a_disruption_proof_needs_a_core_and_positive_gains() {
    let outside = claim(Disruption, "2 2 2").level("-1", THREE_PAIRS);
    assert_flaw!(outside, values([0, 0, 5, 0, 5, 5, 6]), Flaw::OutsideCore);

    let couples = values([0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 4]);
    claim(Disruption, "1 1 1 1").assert_undefined(&couples, "{0, 1} and the other players gain");

    // A debt that each player brings along changes no gain.
    let indebted = values([-10, -1, -9, -1, -11, -2, -12, -1, -11, -2, -12, 0, -12, -3, -9]);
    claim(Disruption, "-9 0 0 0").assert_undefined(&indebted, "and the other players gain");
}

#[test]
fn disruption_and_the_modiclus_share_only_the_grand_worth() {
    for concept in [Disruption, Modiclus] {
        let totals = [Total::Fixed(2.into()), Total::Happy, Total::Blocks(vec![[0, 1].into()])];
        for total in totals {
            let proof = claim(concept, "1 1").total(total);
            proof.assert_undefined(&values(PARTNERS), "only the worth of all players");
        }
    }
}

#[test]
fn no_pair_may_be_below_a_level_of_the_modiclus() {
    // Players 2 and 3 are the shadows of 0 and 1.
    let shadows: Family = &[(&[2], "1/2"), (&[3], "1/2")];
    for (game, allocation) in [(values([0, 2, 4]), "1 3"), (costs([0, -2, -4]), "-1 -3")] {
        claim(Modiclus, allocation).level("-1", shadows).check(&game).unwrap();
    }
    let (game, greedy) = (values([0, 2, 4]), claim(Modiclus, "0 4"));
    assert_flaw!(greedy, game, Flaw::Incomplete { dimensions: 1, .. });
    let bounded = greedy.clone().level("-2", &[(&[3], "1")]).bound(2, "1");
    assert_flaw!(bounded, game, Flaw::Malformed { level: 1, .. });
    let stranger = greedy.clone().level("0", &[(&[4], "1")]);
    assert_flaw!(stranger, game, Flaw::Malformed { level: 1, .. });
    let (level, _, excess) = greedy.level("0", &[(&[0], "1/2"), (&[2], "1/2")]).objection(&game);
    assert_eq!((level, excess), (1, number("-2")));
}

#[test]
fn the_modiclus_looks_past_a_best_pair_that_is_settled() {
    // After the first level, both the unhappiest and the happiest coalitions are settled.
    let game = values([5, 5, 10, 10, 5, 5, 2]);
    let right = claim(Modiclus, "1/2 1/2 1").level("-9", LAST_AND_REST);
    right.level("-11/2", &[(&[2, 3, 5], "1/2"), (&[2, 4, 5], "1/2")]).check(&game).unwrap();

    let uneven = claim(Modiclus, "1 0 1").level("-9", LAST_AND_REST);
    let uneven = uneven.level("0", &[(&[0, 4, 5], "1/2"), (&[1, 2, 3], "1/2")]);
    let (level, _, excess) = uneven.objection(&game);
    assert_eq!((level, excess), (2, number("-6")));
}
