//! What is timed, and what it should achieve.

#[derive(Clone)]
pub(super) enum Source {
    /// A table of this type, which the peer solves too.
    Table(u32),
    Family(String),
}

#[derive(Clone, Copy)]
pub(super) enum Target {
    /// At least this many times faster than the peer.
    Faster(f64),
    /// At most this many times the yardstick Y.
    Within(f64),
}

#[derive(Clone)]
pub(super) struct Workload {
    pub(super) source: Source,
    pub(super) players: usize,
    pub(super) options: &'static str,
    pub(super) target: Target,
    /// Whether quick mode leaves it out.
    pub(super) is_large: bool,
}

impl Workload {
    fn new(source: Source, players: usize, options: &'static str, target: Target) -> Self {
        Self { source, players, options, target, is_large: false }
    }

    pub(super) fn name(&self) -> String {
        let game = match &self.source {
            Source::Table(kind) => format!("table type {kind}"),
            Source::Family(name) => name.clone(),
        };
        format!("{game}, {} {}", self.players, self.options).trim_end().to_owned()
    }
}

pub(super) fn all() -> Vec<Workload> {
    let mut all: Vec<_> = (1..=4)
        .map(|kind| Workload::new(Source::Table(kind), 20, "", Target::Faster(10.0)))
        .collect();
    for (players, options, within) in [(2000, "", 2.0), (200, "--method mps", 20.0)] {
        for kind in ["arboricity", "network-strength", "spanning-connectivity"] {
            let family = |shape| Source::Family(format!("{kind}{shape}"));
            all.extend(["", ":clustered", ":layered"].map(|shape| {
                Workload::new(family(shape), players, options, Target::Within(within))
            }));
        }
    }
    for (name, players, within) in [
        ("matching", 1000, 10.0),
        ("matching:bipartite", 1000, 10.0),
        ("matching:few", 200, 30.0),
        ("matching:b2", 40, 30.0),
    ] {
        all.push(Workload::new(Source::Family(name.into()), players, "", Target::Within(within)));
    }
    all
}
