//! The keys of each type of game.

use nucleolus_exact::Rational;
use nucleolus_games::{TableGame, Worths};

use super::node::{Node, Object};
use crate::limits::{self, MAX_PLAYERS};
use crate::read::names::{Names, numbered};
use crate::read::network::Network;
use crate::read::{amounts, plain, sets, vector};
use crate::{GameKind, NamedGame, ReadError, ReadOptions};

/// The keys that every game may have.
const COMMON: &[&str] = &["type", "players", "description"];

pub(in crate::read) fn read(text: &str, options: &ReadOptions) -> Result<NamedGame, ReadError> {
    let root = Node::root(text)?.object()?;
    let kind = match setting(&root, "type", options.kind, Node::choice)? {
        Some(kind) => kind,
        None => root.require("type")?.choice()?,
    };
    let mut game = match kind {
        GameKind::Table => table(&root, options)?,
        GameKind::Matching => matching(&root, options)?,
        GameKind::Packing | GameKind::SetCover | GameKind::Coverage => set_game(&root, kind)?,
        GameKind::Voting => player_list(&root, kind, &["weights", "quota"], &options.quota)?,
        GameKind::Bankruptcy => player_list(&root, kind, &["claims", "estate"], &options.estate)?,
        GameKind::Airport => player_list(&root, kind, &["costs"], &None)?,
        GameKind::Arboricity | GameKind::NetworkStrength | GameKind::SpanningConnectivity => {
            root.allow(&[COMMON, &["edges", "vertices"]])?;
            network(&root)?.game(kind, None, &[])?
        }
    };
    if let Some(node) = root.get("players") {
        let (names, needed) = (names(node)?.list, game.players.len());
        if names.len() != needed {
            return Err(node.error(format!("there are {} names for {needed} players", names.len())));
        }
        game.players = names;
    }
    Ok(game)
}

/// A setting that the file or an option may give. If both do, they must agree.
fn setting<'a, T: PartialEq>(
    root: &Object<'a>,
    key: &str,
    option: Option<T>,
    parse: impl Fn(Node<'a>) -> Result<T, ReadError>,
) -> Result<Option<T>, ReadError> {
    let Some(node) = root.get(key) else { return Ok(option) };
    let value = parse(node)?;
    if option.is_some_and(|option| option != value) {
        return Err(node.error(format!(
            "the file's {key:?} is {}, but an option says otherwise; drop the option",
            node.text
        )));
    }
    Ok(Some(value))
}

fn names(list: Node<'_>) -> Result<Names, ReadError> {
    let mut names = Names::default();
    for node in list.items()? {
        if !names.insert(&node.name()?) {
            return Err(node.error(format!("{} is listed twice", node.text)));
        }
    }
    limits::check("the number of names", names.list.len(), MAX_PLAYERS)
        .map_err(|error| error.at(list.place()))?;
    Ok(names)
}

fn table(root: &Object<'_>, options: &ReadOptions) -> Result<NamedGame, ReadError> {
    root.allow(&[COMMON, &["values", "order", "sense"]])?;
    let order = setting(root, "order", options.order, Node::choice)?;
    let sense = setting(root, "sense", options.sense, Node::choice)?;
    if let Some(players) = root.get("players") {
        TableGame::check_players(players.items()?.len())
            .map_err(|error| ReadError::from(error).at(players.place()))?;
    }
    let values = root.require("values")?;
    let inner = values.text.strip_prefix('[').and_then(|text| text.strip_suffix(']'));
    let worths =
        match inner.map(|inner| plain::read_numbers(inner.as_bytes(), b',')).transpose()?.flatten()
        {
            Some(worths) => worths,
            None => Worths::from_rationals(values.numbers()?),
        };
    vector::table(worths, order, sense.unwrap_or_default())
        .map_err(|error| error.at(values.place()))
}

fn network<'a>(root: &Object<'a>) -> Result<Network<Node<'a>>, ReadError> {
    let mut network = Network::default();
    network.vertices = root.get("vertices").map(names).transpose()?.unwrap_or_default();
    for edge in root.require("edges")?.items()? {
        let (source, target, weight) = match edge.items()?[..] {
            [source, target] => (source, target, 1.into()),
            [source, target, weight] => (source, target, weight.number()?),
            _ => return Err(edge.error("an edge is [source, target] or [source, target, weight]")),
        };
        network.add_edge(&source.name()?, &target.name()?, weight, edge)?;
    }
    Ok(network)
}

fn matching(root: &Object<'_>, options: &ReadOptions) -> Result<NamedGame, ReadError> {
    root.allow(&[COMMON, &["edges", "vertices", "capacity", "capacities"]])?;
    let network = network(root)?;
    let capacity = |node: Node<'_>| {
        let whole =
            Some(node.number()?).filter(|number| number.is_integer() && !number.is_negative());
        let whole = whole.ok_or_else(|| node.error("a capacity is a whole number, 0 or more"))?;
        Ok(whole.numer().to_usize().unwrap_or(usize::MAX))
    };
    let mut exceptions = Vec::new();
    if let Some(listed) = root.get("capacities") {
        for (_, key, value) in listed.object()?.entries {
            network.vertex(&key.name()?).map_err(|error| error.at(key.place()))?;
            exceptions.push((key.name()?.into_owned(), capacity(value)?));
        }
    }
    exceptions.extend(options.capacities.iter().cloned());
    network.game(
        GameKind::Matching,
        setting(root, "capacity", options.capacity, capacity)?,
        &exceptions,
    )
}

/// A game with one number per player under the first of `keys`, and perhaps one more under the second.
fn player_list(
    root: &Object<'_>,
    kind: GameKind,
    keys: &[&str],
    option: &Option<Rational>,
) -> Result<NamedGame, ReadError> {
    root.allow(&[COMMON, keys])?;
    let items = root.require(keys[0])?.items()?;
    let numbers = items.iter().map(|item| item.number()).collect::<Result<Vec<_>, _>>()?;
    let threshold = keys
        .get(1)
        .map(|key| setting(root, key, option.clone(), |node| node.number()))
        .transpose()?
        .flatten();
    amounts::game(kind, numbered(numbers.len()), numbers, threshold, |player| items[player].place())
}

fn set_game(root: &Object<'_>, kind: GameKind) -> Result<NamedGame, ReadError> {
    root.allow(&[COMMON, &["sets"]])?;
    let (players, items) = (names(root.require("players")?)?, root.require("sets")?.items()?);
    let member = |node: Node<'_>| {
        let name = node.name()?;

        players.get(&name).ok_or_else(|| {
            node.error(format!("{name:?} is not one of the players{}", players.suggest(&name)))
        })
    };
    let set = |item: &Node<'_>| {
        let set = item.object()?;
        set.allow(&[&["members", "weight", "name"]])?;
        let members = set
            .require("members")?
            .items()?
            .into_iter()
            .map(member)
            .collect::<Result<Vec<_>, _>>()?;
        Ok((members, set.require("weight")?.number()?))
    };
    let listed = items.iter().map(set).collect::<Result<_, ReadError>>()?;
    sets::game(kind, players.list, listed, |set| items[set].place())
}
