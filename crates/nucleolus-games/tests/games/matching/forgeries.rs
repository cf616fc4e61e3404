//! False claims about matching games, each of which breaks one condition of its check.
//!
//! The evidence of a balance is 1 − μ and three counted lists: the cycles, each a counted list of
//! edges; the edges with their flows; and the binding rows with their weights. Rows are numbered
//! through the players, the edges between nodes, and the cycles.

use nucleolus_exact::Rational;
use nucleolus_games::MatchingGame;
use nucleolus_mps::{Concept, Deduction, Equation, Game, Goal, Total};
use petgraph::graph::UnGraph;

use super::balance::{REASON, game};
use crate::common::{assert_confirmed, assert_refuted, numbers, stated};

/// The ends and the weight of each edge.
type Edges = [(u32, u32, i32)];

const PAIR: &Edges = &[(0, 1, 1)];
const TRIANGLE: &Edges = &[(0, 1, 1), (1, 2, 1), (2, 0, 1)];

/// Its nucleolus is (5/3, 2/3, 8/3), and its happy nucleolus (2, 1, 3).
const UNEVEN_TRIANGLE: &Edges = &[(0, 1, 3), (1, 2, 4), (2, 0, 5)];

/// The evidence that a triangle is a blossom, whose surplus the total binds.
const ONE_BLOSSOM: &str = "1/3  1 3 0 1 2  0  1 3 3";

/// The evidence that the first edge is always tight.
const ONE_FLOW: &str = "1/2  0  1 0 1/2  0";

fn market(players: usize, edges: &Edges) -> MatchingGame {
    game(players, &edges.iter().map(|&(u, v, weight)| (u, v, weight.into())).collect::<Vec<_>>())
}

/// The claim that some payoffs are the prenucleolus of their own sum, or else of the happy total.
struct Claim {
    game: MatchingGame,
    goal: Goal,
    deduction: Deduction,
}

fn claim(edges: &Edges, payoffs: &str, evidence: &str) -> Claim {
    let amounts = numbers(payoffs);
    Claim {
        game: market(amounts.len(), edges),
        goal: Goal::new(Concept::Prenucleolus, Total::Fixed(amounts.iter().sum())),
        deduction: stated(REASON, payoffs, evidence),
    }
}

impl Claim {
    fn with_total(mut self, total: Total) -> Self {
        self.goal.total = total;
        self
    }

    #[track_caller]
    fn assert_confirmed(&self) {
        assert_confirmed(&self.game, &self.goal, &self.deduction);
    }

    #[track_caller]
    fn assert_refuted(&self) {
        assert_refuted(&self.game, &self.goal, &self.deduction);
    }
}

#[test]
fn the_equations_must_state_each_payoff_in_turn() {
    let honest = || claim(UNEVEN_TRIANGLE, "5/3 2/3 8/3", ONE_BLOSSOM);
    honest().assert_confirmed();

    let mut swapped = honest();
    swapped.deduction.equations[0].terms[0].0 = 1;
    swapped.deduction.equations[1].terms[0].0 = 0;
    swapped.assert_refuted();
    let mut doubled = honest();
    doubled.deduction.equations[0].terms[0].1 *= 2;
    doubled.assert_refuted();
    let mut longer = honest();
    longer.deduction.equations[0].terms.push((1, 1.into()));
    longer.assert_refuted();

    let too_few = stated(REASON, "5", ONE_BLOSSOM);
    assert_refuted(&honest().game, &honest().goal, &too_few);
}

#[test]
fn payoffs_are_judged_in_the_units_of_the_weights() {
    let halve = |&(u, v, weight): &(u32, u32, i32)| (u, v, Rational::from((weight, 2)));
    let halves: Vec<_> = UNEVEN_TRIANGLE.iter().map(halve).collect();
    let on_halves = |payoffs| Claim { game: game(3, &halves), ..claim(&[], payoffs, ONE_BLOSSOM) };
    on_halves("5/6 1/3 4/3").assert_confirmed();
    on_halves("5/3 2/3 8/3").assert_refuted();
    on_halves("10/3 4/3 16/3").with_total(Total::Grand).assert_refuted();
}

#[test]
fn malformed_evidence_is_refused() {
    let pair = market(2, PAIR);
    let confirms =
        |evidence| pair.confirm(&Goal::default(), &stated(REASON, "1/2 1/2", evidence)).unwrap();
    assert!(confirms(ONE_FLOW));
    assert!(!confirms(""));
    assert!(!confirms("1/2  0  1 0 1/2  0  0"), "a number too many");
    assert!(!confirms("1/2  1 0  1 0 1/2  0"), "an empty cycle");
    assert!(!confirms("1/2  1 3 0 1 2  0  0"), "a cycle of unknown edges");
    assert!(!confirms("1/2  0  1 1 1/2  0"), "flow on an unknown edge");
    assert!(!confirms("1/2  0  1 0 1/2  1 3 1"), "an unknown binding row");
    assert!(!confirms("1/2  0  1 0 1/2  2 0 1 3 1"), "the same after a known one");
}

#[test]
fn the_total_must_be_that_of_the_goal() {
    let pair = || claim(PAIR, "1/2 1/2", ONE_FLOW);
    pair().with_total(Total::Grand).assert_confirmed();
    pair().with_total(Total::Happy).assert_confirmed();
    pair().with_total(Total::Fixed(2.into())).assert_refuted();
    claim(UNEVEN_TRIANGLE, "2 1 3", "1/2  0  3 0 1/4 1 1/4 2 1/4  0")
        .with_total(Total::Grand)
        .assert_refuted();

    // A blossom shows that the total is below the happy one, and μ = 0 that it may be above.
    claim(UNEVEN_TRIANGLE, "5/3 2/3 8/3", ONE_BLOSSOM).with_total(Total::Happy).assert_refuted();
    let windfall = claim(&[], "1 1", "1  0  0  2 0 2 1 2");
    windfall.assert_confirmed();
    windfall.with_total(Total::Happy).assert_refuted();
}

#[test]
fn a_balance_serves_neither_per_capita_nor_capacities_of_two() {
    let path = claim(&[(0, 1, 10), (1, 2, 6)], "2 8 0", ONE_FLOW).with_total(Total::Happy);
    path.assert_confirmed();
    let graph = UnGraph::<(), i32>::from_edges([(0, 1, 10), (1, 2, 6)]);
    let doubles = MatchingGame::with_capacities(&graph, |edge| *edge.weight(), |_| 2).unwrap();
    assert_refuted(&doubles, &path.goal, &path.deduction);

    // Per capita, the player without an edge gets 1/3.
    let mut windfall = claim(PAIR, "3/4 3/4 1/2", "1  0  0  2 2 2 3 2");
    windfall.assert_confirmed();
    windfall.goal.concept = Concept::PerCapita;
    windfall.assert_refuted();
}

#[test]
fn no_row_may_be_negative() {
    // A payoff, the slack of an edge between nodes, and the surplus of a cycle.
    claim(&[(0, 1, 1), (0, 2, 1), (1, 2, 4)], "-1 2 2", "1/2  0  3 0 1/4 1 1/4 2 1/4  0")
        .with_total(Total::Happy)
        .assert_refuted();
    claim(&[(0, 1, 1), (2, 3, 1)], "1/2 1/2 0 0", ONE_FLOW).assert_refuted();
    claim(UNEVEN_TRIANGLE, "7 6 8", ONE_BLOSSOM).assert_refuted();
}

#[test]
fn a_blossom_must_be_one_odd_cycle() {
    let pentagon = [(0, 1, 1), (1, 2, 1), (2, 3, 1), (3, 4, 1), (4, 0, 1)];
    claim(&pentagon, "2/5 2/5 2/5 2/5 2/5", "1/5  1 5 0 1 2 3 4  0  1 5 5").assert_confirmed();

    let square = [(0, 1, 3), (1, 2, 3), (2, 3, 3), (3, 0, 3)];
    claim(&square, "2 1/2 2 1/2", "1/4  1 4 0 1 2 3  0  1 4 4").assert_refuted();

    let with_tails = [TRIANGLE, &[(0, 3, 1), (0, 4, 1)]].concat();
    claim(&with_tails, "2/5 2/5 2/5 2/5 2/5", "1/5  1 5 0 1 2 3 4  0  1 5 5").assert_refuted();

    let two_cycles = [(0, 1, 2), (1, 2, 3), (2, 0, 2), (3, 4, 3), (4, 5, 3), (5, 6, 3), (6, 3, 3)];
    claim(&two_cycles, "0 1 1 1 1 1 1", "1/4  1 7 0 1 2 3 4 5 6  0  1 3 8").assert_refuted();
}

#[test]
fn a_blossom_must_have_one_surplus_and_no_edge_with_more() {
    claim(UNEVEN_TRIANGLE, "2 1 2", "1/3  1 3 1 2 0  0  1 3 3").assert_refuted();

    claim(TRIANGLE, "1/3 1/3 1/3", ONE_BLOSSOM).assert_confirmed();
    let with_chord = [TRIANGLE, &[(0, 1, 2)]].concat();
    claim(&with_chord, "1/3 1/3 1/3", ONE_BLOSSOM).assert_refuted();
}

#[test]
fn flows_must_be_positive_and_on_tight_edges() {
    let path = [(0, 1, 4), (2, 3, 4), (1, 2, 2)];
    claim(&path, "3 1 1 3", "1/2  0  3 0 1/2 1 1/2 2 0  0").assert_refuted();
    claim(PAIR, "1 1", ONE_FLOW).with_total(Total::Happy).assert_refuted();
}

#[test]
fn flows_must_meet_the_demands() {
    // Too little for players who are paid, and too much for the middle of a path.
    claim(PAIR, "1/3 2/3", "1/2  0  0  0").assert_refuted();
    claim(&[(0, 1, 1), (1, 2, 1)], "1/2 1/2 1/2", "1/2  0  2 0 1/2 1 1/2  0")
        .with_total(Total::Happy)
        .assert_refuted();

    // At μ = 1 nobody is ever left out, so a blossom's players need not move together.
    let with_tail = [TRIANGLE, &[(2, 3, 1)]].concat();
    claim(&with_tail, "1/4 1/4 1/4 3/4", "0  1 3 0 1 2  1 3 1  1 0 4").assert_refuted();
}

#[test]
fn flows_must_leave_room_on_every_cycle() {
    let rings = [TRIANGLE, &[(3, 4, 1), (4, 5, 1), (5, 6, 1), (6, 7, 1), (7, 3, 1)]].concat();
    let evidence = "1/3  1 3 0 1 2  5 3 1/3 4 1/3 5 1/3 6 1/3 7 1/3  1 0 6";
    claim(&rings, "1/6 1/6 1/6 1/2 1/2 1/2 1/2 1/2", evidence).assert_confirmed();

    // The loss is put on the wrong ring, which overfills the triangle. An edge that is listed twice
    // makes a second cycle, and would hide that.
    let payoffs = "1/2 1/2 1/2 3/10 3/10 3/10 3/10 3/10";
    claim(&rings, payoffs, "1/5  1 5 3 4 5 6 7  3 0 2/5 1 2/5 2 2/5  1 3 10").assert_refuted();
    let split = "1/5  1 5 3 4 5 6 7  4 0 1/5 0 1/5 1 2/5 2 2/5  1 3 10";
    claim(&rings, payoffs, split).assert_refuted();

    // A cycle that is just full must share the loss.
    let twins = [TRIANGLE, &[(3, 4, 1), (4, 5, 1), (5, 3, 1)]].concat();
    let evidence = "1/3  1 3 0 1 2  3 3 1/3 4 1/3 5 1/3  1 0 6";
    claim(&twins, "1/6 1/6 1/6 1/2 1/2 1/2", evidence).assert_refuted();
}

#[test]
fn only_rows_that_make_up_the_total_are_excused_from_the_balance() {
    claim(PAIR, "1/3 2/3", ONE_FLOW).assert_refuted();
    // The lower payoff is said to be bound by the total, with the weight 1 or 0.
    claim(PAIR, "1/3 2/3", "1/2  0  1 0 1/2  1 0 1").assert_refuted();
    claim(PAIR, "1/3 2/3", "1/2  0  1 0 1/2  1 0 0").assert_refuted();
    // These rows do make up the total, but not at one level.
    claim(&[], "1/2 3/2", "1  0  0  2 0 2 1 2").assert_refuted();
}

/// The evidence is a point of the least core, and a value for each edge. The equations say that the
/// player without edges gets nothing, and how much more than player 0 the other two get.
#[test]
fn the_deduction_of_older_certificates_is_still_judged() {
    let game = market(4, UNEVEN_TRIANGLE);
    let older = |differences: &str, evidence: &str| {
        let mut equations = vec![Equation::payoff(3, Rational::new())];
        for (player, difference) in (1..).zip(numbers(differences)) {
            equations.push(Equation::new([(player, 1), (0, -1)], difference));
        }
        Deduction::new("least core of a matching game", equations).with_evidence(numbers(evidence))
    };
    let honest = "5/3 2/3 8/3 0  1/3 1/3 1/3";
    assert_confirmed(&game, &Goal::default(), &older("-1 1", honest));

    let refute = |differences, evidence| {
        assert_refuted(&game, &Goal::default(), &older(differences, evidence));
    };
    // The equations do not follow, or the evidence is too short.
    refute("-1 0", honest);
    refute("-1 0", "2 1 2");
    refute("-1 0", "2 1 2 0  1/3");
    // The point is not optimal, has too great a sum, or makes up for that below zero.
    refute("-1 0", "2 1 2 0  1/3 1/3 1/3");
    refute("-1 1/3", "2 1 7/3 0  1/3 1/3 1/3");
    refute("-1 1/3", "2 1 7/3 -1/3  1/3 1/3 1/3");
    // The values match a worse point, but overfill the triangle.
    refute("-7/5 1", "9/5 2/5 14/5 0  2/5 2/5 2/5");

    let rich = Goal::new(Concept::Nucleolus, Total::Fixed(40.into()));
    assert_refuted(&game, &rich, &older("-1 1", honest));

    // The argument does not cover a total below the worth of all players.
    let poor = Goal::new(Concept::Prenucleolus, Total::Fixed(4.into()));
    let below = older("-1 1", "4/3 1/3 7/3 0  1/3 1/3 1/3");
    assert!(!game.confirm(&poor, &below).unwrap());
}
