//! What the command is timed on, and what it should achieve.

use std::fmt;

pub(super) enum Source {
    /// A table of this type.
    Table(u32),
    /// A table of floats: its family and the form of its file.
    Simulated(&'static str, &'static str),
    /// A JSON game of this family.
    Family(String),
    /// An LP file of this family.
    Model(&'static str),
}

/// The three forest games, each on three shapes of network.
pub(super) fn forests() -> Vec<Source> {
    let mut sources = Vec::new();
    for kind in ["arboricity", "network-strength", "spanning-connectivity"] {
        for shape in ["", ":clustered", ":layered"] {
            sources.push(Source::Family(format!("{kind}{shape}")));
        }
    }
    sources
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Table(kind) => write!(f, "table type {kind}"),
            Self::Simulated(family, form) => write!(f, "table {family}, {form}"),
            Self::Family(name) => f.write_str(name),
            Self::Model(family) => write!(f, "model {family}"),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Speed {
    /// At least this many times faster than the peer.
    BeyondPeer(f64),
    /// At most this many times the yardstick Y.
    Within(f64),
}

pub(super) struct Workload {
    pub(super) source: Source,
    pub(super) players: usize,
    pub(super) options: &'static str,
    pub(super) speed: Speed,
    pub(super) megabytes: f64,
    /// Whether quick mode leaves it out.
    pub(super) is_large: bool,
    /// Whether solving and verifying are both nearly all reading or filling one table.
    pub(super) is_mostly_table: bool,
    /// The name for it and its neighbours, if they behave alike.
    group: Option<&'static str>,
}

impl Workload {
    fn new(source: Source, players: usize, speed: Speed) -> Self {
        Self {
            source,
            players,
            options: "",
            speed,
            megabytes: 500.0,
            is_large: false,
            is_mostly_table: false,
            group: None,
        }
    }

    fn family(name: &str, players: usize, within: f64) -> Self {
        Self::new(Source::Family(name.into()), players, Speed::Within(within))
    }

    fn with(self, options: &'static str) -> Self {
        Self { options, ..self }
    }

    fn large(self) -> Self {
        Self { is_large: true, ..self }
    }

    fn among(self, group: &'static str) -> Self {
        Self { group: Some(group), ..self }
    }

    pub(super) fn name(&self) -> String {
        self.describe(&self.source.to_string())
    }

    pub(super) fn title(&self) -> String {
        self.group.map_or_else(|| self.name(), |group| self.describe(group))
    }

    fn describe(&self, game: &str) -> String {
        format!("{game}, {} {}", self.players, self.options).trim_end().to_owned()
    }
}

pub(super) fn all() -> Vec<Workload> {
    let table =
        |kind, players| Workload::new(Source::Table(kind), players, Speed::BeyondPeer(25.0));
    let mut all: Vec<_> = (1..=4).map(|kind| table(kind, 20).among("table types 1 to 4")).collect();
    all.extend((1..=4).map(|kind| table(kind, 24).among("table types 1 to 4").large()));
    all.push(Workload { speed: Speed::Within(30.0), megabytes: 2000.0, ..table(1, 28).large() });
    all.extend(simulated_tables());
    for (players, options, within) in
        [(20_000, "", 10.0), (200, "--method mps", 5.0), (200, "--concept per-capita", 5.0)]
    {
        for source in forests() {
            let forest = Workload::new(source, players, Speed::Within(within));
            all.push(forest.with(options).among("nine forest families"));
        }
    }
    all.extend([
        Workload::family("matching", 3000, 5.0).among("matching and :bipartite"),
        Workload::family("matching:bipartite", 3000, 5.0).among("matching and :bipartite"),
        Workload::family("matching:few", 200, 15.0),
        Workload::family("matching:b2", 40, 15.0),
        Workload::family("voting", 1000, 1.0),
        Workload::family("voting:heavy", 100, 15.0),
        Workload::family("coverage", 100, 10.0),
        Workload::family("set-cover", 100, 10.0).with("--total happy"),
        Workload::family("packing", 30, 10.0),
        Workload::family("unstable", 577, 10.0),
    ]);
    all.extend(hard_shapes());
    all.extend(routes());
    all.push(Workload { megabytes: 2000.0, ..Workload::family("steiner-tree:tree", 10_000, 5.0) });
    all
}

/// Tables of floats in the forms that people keep them in. At 24 players a file is 16 to 20 times as
/// long, and may take 16 times the time and memory.
fn simulated_tables() -> Vec<Workload> {
    let table = |family, form, players, speed, megabytes| Workload {
        megabytes,
        is_mostly_table: true,
        ..Workload::new(Source::Simulated(family, form), players, speed)
    };
    let mut all = Vec::new();
    for family in ["smooth", "meter"] {
        all.push(table(family, "bare", 20, Speed::BeyondPeer(20.0), 150.0));
    }
    for form in ["headed", "numpy", "json"] {
        let vector = table("smooth", form, 20, Speed::Within(0.15), 150.0);
        all.push(vector.among("table smooth, headed, numpy and json"));
    }
    for form in ["named", "membership"] {
        let rows = table("smooth", form, 20, Speed::Within(0.75), 150.0);
        all.push(rows.among("table smooth, named and membership"));
    }
    for (form, within) in [("headed", 0.15), ("named", 0.75), ("membership", 0.75)] {
        all.push(table("smooth", form, 24, Speed::Within(16.0 * within), 16.0 * 150.0).large());
    }
    all
}

/// Tours and trees that fill a table first.
fn routes() -> Vec<Workload> {
    let all = [
        Workload::family("tour", 20, 1.0),
        Workload::family("tour", 24, 20.0),
        Workload::family("tour:fleet", 20, 10.0),
        Workload::family("spanning-tree", 26, 10.0),
        Workload::family("steiner-tree", 16, 5.0),
    ];
    all.map(|workload| Workload { megabytes: 2000.0, is_mostly_table: true, ..workload }).into()
}

/// Ties, hubs, dense parts and large weights, as real networks and votes have them.
fn hard_shapes() -> Vec<Workload> {
    let plain =
        |name, players, within| Workload::family(name, players, within).with("--method mps");
    let all = [
        Workload::family("matching:unweighted", 101, 0.2),
        Workload::family("matching:unweighted", 1001, 2.0),
        Workload::family("matching:market", 1000, 2.0).among("matching:market and :horses"),
        Workload::family("matching:horses", 1000, 2.0).among("matching:market and :horses"),
        Workload::family("matching", 20_000, 10.0).among("matching and both :social"),
        Workload::family("matching:social", 20_000, 10.0).among("matching and both :social"),
        Workload::family("matching:social-weighted", 20_000, 10.0)
            .among("matching and both :social"),
        Workload::family("matching:bipartite", 100_000, 10.0).large(),
        Workload::family("matching:b2", 100, 15.0),
        plain("arboricity", 400, 5.0),
        plain("network-strength", 400, 5.0),
        plain("arboricity", 800, 45.0).large(),
        Workload::family("voting:shares", 24, 0.5),
        Workload::family("voting:shares", 190, 5.0),
        Workload::family("voting:double", 28, 5.0),
        Workload::family("coverage", 400, 10.0),
    ];
    all.map(|workload| Workload { megabytes: 1000.0, ..workload }).into()
}
