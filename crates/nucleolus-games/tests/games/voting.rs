//! Voting with large weights and with several rules.

use fastrand::Rng;
use nucleolus_exact::{Coalition, Group, Integer, Label, Rational};
use nucleolus_games::{GameError, TableGame, VotingGame};
use nucleolus_mps::{
    Certificate, Concept, Deduction, Equation, Game, Goal, Options, Query, Sense, Total, solve,
    verify,
};

use crate::common::{
    assert_confirmed, assert_refuted, assert_unconfirmed, check_game, members, stated,
};

type Rule = (Vec<Integer>, Integer);

/// Small weights, large ones, or large ones that differ in their last digits.
fn rule(rng: &mut Rng, players: usize) -> Rule {
    let (most, shift) = rng.choice([(1, 0), (5, 0), (1 << 30, 0), (3, 70), (9, 2000)]).unwrap();
    let mut draw = || (Integer::from(rng.u32(..=most)) << shift) + rng.u32(..2);
    let weights: Vec<Integer> = (0..players).map(|_| draw()).collect();
    let quota = weights.iter().filter(|_| rng.u8(..5) < 3).sum::<Integer>() + rng.u32(..2);
    (weights, quota.max(1.into()))
}

#[test]
fn any_weights_under_any_rules_match_their_definition() {
    let mut rng = Rng::with_seed(1);
    for seed in 0..80 {
        let players = rng.usize(1..9);
        let rules: Vec<_> = (0..rng.usize(1..4)).map(|_| rule(&mut rng, players)).collect();
        check_game(&VotingGame::with_rules(rules.clone()).unwrap(), seed, |s| {
            let is_met = |(weights, quota): &Rule| Integer::sum_over(weights, members(s)) >= *quota;
            u8::from(rules.iter().all(is_met)).into()
        });
    }
}

/// The least that a winning coalition with a non-zero label is paid, from a table over the weight,
/// the heads and the label so far.
fn least_pay(voters: &[[i64; 3]], quota: i64, heads: i64) -> Option<i64> {
    let mut table = rustc_hash::FxHashMap::from_iter([((0, 0, 0), 0)]);
    for &[weight, pay, label] in voters {
        for ((weights, count, labels), paid) in table.clone() {
            let key = (quota.min(weights + weight), heads.min(count + 1), labels + label);
            let least = table.entry(key).or_insert(i64::MAX);
            *least = (paid + pay).min(*least);
        }
    }
    let winning = table.into_iter().filter(|(key, _)| (key.0, key.1) == (quota, heads));
    winning.filter(|(key, _)| key.2 != 0).map(|(_, paid)| paid).min()
}

/// With payoffs near the weights the relaxation decides little, so the lists overflow, and the
/// heavy voters are branched on.
#[test]
fn the_oracle_agrees_with_a_table_on_many_voters() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..60 {
        let (players, double) = (rng.usize(20..48), rng.bool());
        let (most, noise) = (if double { 20 } else { 300 }, rng.choice([0, 2, 50, 2000]).unwrap());
        let (step, per_head) = (rng.i64(1..4), rng.i64(0..2) * 300);
        let mut voters = Vec::new();
        for player in 0..players {
            let size = if player < 2 { 12 * most } else { most };
            let weight = step * rng.i64(1..size) + i64::from(player == 5);
            let label = if player % 9 == 0 { rng.i64(-1..2) } else { 0 };
            voters.push([weight, 100 * weight + per_head + rng.i64(-noise..=noise), label]);
        }
        let column = |index: usize| voters.iter().map(|voter| voter[index]).collect::<Vec<_>>();
        let quota = column(0).iter().sum::<i64>() * rng.i64(40..90) / 100;
        let heads = if double { rng.i64(1..players as i64) } else { 1 };
        let rules = [(column(0), quota), (vec![1; players], heads)];
        let game = VotingGame::with_rules(rules.into_iter().take(1 + usize::from(double))).unwrap();

        // The payoffs are so small that any winner is unhappier than any loser.
        let payoffs: Vec<_> = column(1).into_iter().map(|pay| Rational::from(pay) >> 40).collect();
        let labels = Label::exact(column(2).into_iter().map(Integer::from).collect());
        let query = Query::new(&payoffs, &labels, (-1, 2).into()).unwrap();
        let replies = game.separate(&query).unwrap();
        for reply in &replies {
            assert!(query.is_open(&reply.coalition) && game.worth(&reply.coalition).unwrap() == 1);
        }
        let pay = |coalition: &Coalition| i64::sum_over(&column(1), coalition);
        let found = replies.iter().map(|reply| pay(&reply.coalition)).min();
        assert_eq!(found, least_pay(&voters, quota, heads), "{voters:?} {quota} {heads}");
    }
}

#[test]
fn rules_must_exist_and_be_equally_long() {
    let refusal = |rules: &[(Vec<u8>, u8)]| VotingGame::with_rules(rules.to_vec()).unwrap_err();
    assert!(matches!(refusal(&[]), GameError::Unsuitable { .. }));
    assert!(matches!(refusal(&[(vec![1, 1], 1), (vec![1], 1)]), GameError::Shape(_)));
    assert!(matches!(refusal(&[(vec![1], 1), (vec![1], 0)]), GameError::Unsuitable { .. }));
}

const EXACT_QUOTA: &str = "coalitions of exactly the quota";

fn rests_on(certificate: &Certificate, reason: &str) -> bool {
    certificate.known.iter().any(|deduction| deduction.reason == reason)
}

#[test]
fn proportional_shares_agree_with_the_table() {
    let (mut rng, mut uses) = (Rng::with_seed(3), [0; 3]);
    for case in 0..24 {
        let mut weights: Vec<u32> = (1..14).chain([rng.u32(0..3), rng.u32(1..40)]).collect();
        rng.shuffle(&mut weights);
        let quota = weights.iter().sum::<u32>() * rng.u32(45..70) / 100;
        let rules = [(weights, quota), (vec![1; 15], rng.u32(1..10))];
        let game = VotingGame::with_rules(rules.into_iter().take(1 + case % 2)).unwrap();
        let table = TableGame::from_fn(Sense::Value, 15, |s| game.worth(s).unwrap()).unwrap();
        let concepts = [Concept::Nucleolus, Concept::Prenucleolus, Concept::PerCapita];
        for (concept, uses) in concepts.into_iter().zip(&mut uses) {
            for total in [Total::Grand, Total::Happy, Total::Fixed((rng.i32(1..12), 4).into())] {
                let options = Options::new().concept(concept).total(total);
                let [found, expected] =
                    [solve(&game, &options), solve(&table, &options)].map(Result::unwrap);
                assert_eq!(found.allocation(), expected.allocation(), "{options:?} {game:?}");
                assert_eq!(found.min_excess(), expected.min_excess());
                verify(&game, found.certificate()).unwrap();
                *uses += usize::from(rests_on(found.certificate(), EXACT_QUOTA));
            }
        }
    }
    assert!(uses.iter().all(|&uses| uses > 10), "{uses:?}");
}

#[test]
fn many_large_weights_get_proportional_shares() {
    let mut rng = Rng::with_seed(4);
    let weights: Vec<u64> = (0..90).map(|_| rng.u64(1..1 << 32)).collect();
    let total: u64 = weights.iter().sum();
    let game = VotingGame::new(&weights, total / 3 * 2).unwrap();
    let answer = solve(&game, &Options::new()).unwrap();
    let shares: Vec<Rational> = weights.iter().map(|&weight| (weight, total).into()).collect();
    assert_eq!(answer.allocation(), shares);
    assert_eq!(answer.min_excess(), Some(&(Rational::from((total / 3 * 2, total)) - 1u32)));
    verify(&game, answer.certificate()).unwrap();
}

#[test]
fn false_claims_of_proportional_shares_are_rejected() {
    let weights: Vec<u32> = (1..=20).collect();
    let game = VotingGame::new(&weights, 120).unwrap();
    let honest = solve(&game, &Options::new()).unwrap().certificate().clone();
    assert!(rests_on(&honest, EXACT_QUOTA));
    let with_evidence = |change: &dyn Fn(&mut Vec<Rational>)| {
        let mut certificate = honest.clone();
        change(&mut certificate.known[0].evidence);
        certificate
    };
    assert_unconfirmed(&game, &with_evidence(&Vec::clear));
    assert_unconfirmed(&game, &with_evidence(&|masks| masks[0] += 1 << 20));
    assert_unconfirmed(&game, &with_evidence(&|masks| masks.push(((1 << 20) - 1).into())));
    // A transfer to the first voter harms none of the coalitions that hold that voter.
    let one_sided = |masks: &mut Vec<Rational>| {
        masks.retain(|mask| mask.numer().is_odd());
        masks.extend(masks.clone());
    };
    assert_unconfirmed(&game, &with_evidence(&one_sided));

    assert_unconfirmed(&VotingGame::new(&weights, 121).unwrap(), &honest);
    let heads = [(weights.clone(), 120), (vec![1; 20], 11)];
    assert_unconfirmed(&VotingGame::with_rules(heads).unwrap(), &honest);
    let mut per_capita = honest.clone();
    per_capita.goal.concept = Concept::PerCapita;
    assert_unconfirmed(&game, &per_capita);
}

/// The evidence is a bit mask for each coalition. Here they are {0, 1} and {1, 2, 3}.
#[test]
fn good_evidence_proves_only_the_right_shares_of_a_modest_total() {
    let game = VotingGame::new([2, 1, 1, 1], 3).unwrap();
    let claim = |shares| stated(EXACT_QUOTA, shares, "3 14");
    let goal = |total| Goal::new(Concept::Prenucleolus, total);
    assert_confirmed(&game, &goal(Total::Grand), &claim("2/5 1/5 1/5 1/5"));
    assert_confirmed(&game, &goal(Total::Happy), &claim("2/3 1/3 1/3 1/3"));

    assert_refuted(&game, &goal(Total::Grand), &claim("1/4 1/4 1/4 1/4"));
    assert_refuted(&game, &goal(Total::Happy), &claim("2/5 1/5 1/5 1/5"));
    assert_refuted(&game, &goal(Total::Happy), &claim("4 2 2 2"));
    // Above the happy total the single players are unhappiest, and below 0 the large coalitions.
    assert_refuted(&game, &goal(Total::Fixed(10.into())), &claim("4 2 2 2"));
    assert_refuted(&game, &goal(Total::Fixed((-5).into())), &claim("-2 -1 -1 -1"));
}

/// Any two of the three voters win, so they share equally whatever their weights say.
#[test]
fn evidence_must_be_unhappiest_and_leave_no_transfer() {
    let game = VotingGame::new([3, 3, 1], 4).unwrap();
    // A transfer to the light voter helps both coalitions of exactly the quota. The third coalition
    // would stop it, but is too heavy.
    for evidence in ["5 6", "5 6 3"] {
        assert_refuted(&game, &Goal::default(), &stated(EXACT_QUOTA, "3/7 3/7 1/7", evidence));
    }
    // Only the heavy voters are paid here, so there is no transfer to rule out. But no coalition of
    // theirs has exactly the quota.
    let per_capita = Goal::new(Concept::PerCapita, Total::Fixed((1, 2).into()));
    for evidence in ["", "5 6", "3"] {
        assert_refuted(&game, &per_capita, &stated(EXACT_QUOTA, "1/4 1/4 0", evidence));
    }
}

#[test]
fn evidence_is_weighed_by_the_sizes_of_the_classes() {
    let game = VotingGame::new([2, 2, 1, 1, 1, 1], 4).unwrap();
    let claim = |evidence| stated(EXACT_QUOTA, "1/4 1/4 1/8 1/8 1/8 1/8", evidence);
    assert_confirmed(&game, &Goal::default(), &claim("3 60"));
    // A transfer to the light voters leaves one heavy and two light ones as they were.
    assert!(!game.confirm(&Goal::default(), &claim("13 60")).unwrap());
}

#[test]
fn shares_do_not_follow_the_weights_if_a_voter_wins_alone() {
    let game = VotingGame::new([2, 1, 1], 2).unwrap();
    assert_refuted(&game, &Goal::default(), &stated(EXACT_QUOTA, "1/2 1/4 1/4", "1 6"));
}

#[test]
fn voters_are_interchangeable_only_if_every_rule_treats_them_alike() {
    let game = VotingGame::with_rules([([2, 2, 1], 3), ([1, 0, 0], 1)]).unwrap();
    let alike = Deduction::new("interchangeable players", [Equation::equal(1, 0)]);
    assert_refuted(&game, &Goal::default(), &alike);
    assert_confirmed(&VotingGame::new([2, 2, 1], 3).unwrap(), &Goal::default(), &alike);
}

#[test]
fn a_veto_needs_a_winner_and_the_usual_total() {
    let claim = stated("veto players", "1/2 1/2", "");
    let goal = |total| Goal::new(Concept::Nucleolus, total);
    let [unanimous, hopeless] = [2, 3].map(|quota| VotingGame::new([1, 1], quota).unwrap());
    assert_confirmed(&unanimous, &goal(Total::Happy), &claim);
    assert_refuted(&unanimous, &goal(Total::Fixed(2.into())), &claim);
    assert_refuted(&unanimous, &goal(Total::Happy), &stated("veto players", "1 0", ""));
    assert_refuted(&hopeless, &goal(Total::Happy), &claim);
}

#[test]
fn a_false_claim_of_a_veto_is_rejected() {
    let answer = solve(&VotingGame::new([4, 2, 2, 1], 6).unwrap(), &Options::new()).unwrap();
    assert!(rests_on(answer.certificate(), "veto players"));
    assert_unconfirmed(&VotingGame::new([4, 2, 2, 1], 5).unwrap(), answer.certificate());
}
