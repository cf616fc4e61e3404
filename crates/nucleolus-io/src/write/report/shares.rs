//! The shares as a table with bars.

use std::io::{self, Write};

use super::markup::{Range, escaped};
use crate::write::digits::{places_for, to_places};
use crate::write::summary::Summary;

/// With more players than this, the largest shares come first.
const FEW: usize = 20;

pub(super) fn write(out: &mut impl Write, summary: &Summary<'_>) -> io::Result<()> {
    let shares = summary.solution.allocation();
    let mut order: Vec<_> = (0..shares.len()).collect();
    if shares.len() > FEW {
        order.sort_by_key(|&player| std::cmp::Reverse(&shares[player]));
    }
    let (verb, sorted) = (summary.verb(), if shares.len() > FEW { ", largest first" } else { "" });
    writeln!(
        out,
        "<section>\n<h2>Shares</h2>\n<p>What each player {verb}{sorted}, beside what they would alone.</p>\n<div class=\"scroll\"><table>"
    )?;
    writeln!(
        out,
        "<tr><th>player</th><th></th><th class=\"number\">{verb}</th><th class=\"number\">alone</th><th>exactly</th></tr>"
    )?;
    let (range, places, alone_places) = (
        Range::of(shares.iter()),
        places_for(shares.iter()),
        places_for(summary.alone.iter().flatten()),
    );
    let origin = 100.0 * range.position(&0.into());
    for player in order {
        let (share, name) = (&shares[player], escaped(&summary.game.players[player]));
        let end = 100.0 * range.position(share);
        let (class, left, width) = (
            if share.is_negative() { " class=\"negative\"" } else { "" },
            end.min(origin),
            (end - origin).abs(),
        );
        let alone = summary.alone[player]
            .as_ref()
            .map_or_else(|| "?".into(), |alone| to_places(alone, alone_places));
        write!(
            out,
            "<tr><td class=\"text\">{name}</td><td class=\"bar\"><div{class} style=\"margin-left:{left:.1}%;width:{width:.1}%\"></div></td>"
        )?;
        writeln!(
            out,
            "<td class=\"number\">{}</td><td class=\"number\">{alone}</td><td class=\"text\">{share}</td></tr>",
            to_places(share, places)
        )?;
    }
    writeln!(out, "</table></div>\n</section>")
}
