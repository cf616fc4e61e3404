//! What the command is timed on, and what it should achieve.

use std::fmt;

pub(super) enum Source {
    /// A table of this type.
    Table(u32),
    Family(String),
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Table(kind) => write!(f, "table type {kind}"),
            Self::Family(name) => f.write_str(name),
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
}

impl Workload {
    fn new(source: Source, players: usize, speed: Speed) -> Self {
        Self { source, players, options: "", speed, megabytes: 500.0, is_large: false }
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

    pub(super) fn name(&self) -> String {
        format!("{}, {} {}", self.source, self.players, self.options).trim_end().to_owned()
    }
}

pub(super) fn all() -> Vec<Workload> {
    let table =
        |kind, players| Workload::new(Source::Table(kind), players, Speed::BeyondPeer(25.0));
    let mut all: Vec<_> = (1..=4).map(|kind| table(kind, 20)).collect();
    all.extend((1..=4).map(|kind| table(kind, 24).large()));
    all.push(Workload { speed: Speed::Within(30.0), megabytes: 2000.0, ..table(1, 28).large() });
    for (players, options, within) in
        [(20_000, "", 10.0), (200, "--method mps", 5.0), (200, "--concept per-capita", 5.0)]
    {
        for kind in ["arboricity", "network-strength", "spanning-connectivity"] {
            let forest =
                |shape| Workload::family(&format!("{kind}{shape}"), players, within).with(options);
            all.extend(["", ":clustered", ":layered"].map(forest));
        }
    }
    all.extend([
        Workload::family("matching", 1000, 5.0),
        Workload::family("matching:bipartite", 1000, 5.0),
        Workload::family("matching", 3000, 60.0).large(),
        Workload::family("matching:bipartite", 3000, 60.0).large(),
        Workload::family("matching:few", 200, 15.0),
        Workload::family("matching:b2", 40, 15.0),
        Workload::family("voting", 1000, 1.0),
        Workload::family("voting:heavy", 100, 15.0),
        Workload::family("coverage", 100, 10.0),
        Workload::family("coverage", 200, 20.0).large(),
        Workload::family("set-cover", 100, 10.0).with("--total happy"),
        Workload::family("packing", 30, 10.0),
        Workload::family("unstable", 577, 10.0),
    ]);
    all
}
