//! Animated SVG: a group for each frame, which CSS shows in turn.
//!
//! Items that never change are written once, between the layers that do. All layers follow one clock, so exactly one
//! frame shows at any time, however slowly a page loads.

use std::collections::HashSet;
use std::io::{self, Write};

use super::Animation;
use crate::curve::Digits;
use crate::sort::IndirectSort;
use crate::svg::write::{elements, opening};

/// Each moving layer costs a pass over the frames, so past this many they are merged.
const MOST_LAYERS: usize = 6;

pub(super) fn write(animation: &Animation, out: &mut dyn Write) -> io::Result<()> {
    let (first, timing) = (&animation.first, animation.timing);
    let (moving, is_regular) = survey(animation)?;
    out.write_all(opening(first).as_bytes())?;

    // The name says all that the rules depend on, so figures that share a page cannot disturb each other.
    let duration = Digits::Decimals(7).text(timing.frames as f64 / timing.fps);
    let name = format!("fairline-{}-in-{}", timing.frames, duration.replace('.', "_"));
    let moves = moving.contains(&true);
    if moves {
        write_rules(&name, timing.frames, &duration, out)?;
        writeln!(out, "<g class=\"{name}\">")?;
    }
    let (mut start, mut defined) = (0, HashSet::new());
    for layer in moving.chunk_by(PartialEq::eq) {
        let range = start..start + layer.len();
        start = range.end;
        if !layer[0] {
            let still = elements(&first.items[range], first.area()).map_err(io::Error::other)?;
            write!(out, "{}{}", still.definitions(&mut defined), still.body)?;
            continue;
        }
        let part = |index: usize| {
            animation.with_frame(index, |scene| {
                elements(if is_regular { &scene.items[range.clone()] } else { &scene.items }, scene.area())
            })
        };
        animation.each(part, |index, part| {
            let hidden = if index > 0 { r#" visibility="hidden""# } else { "" };
            // Definitions stand outside the frames, where they cannot be hidden with one.
            let (definitions, body) = (part.definitions(&mut defined), part.body);
            writeln!(out, "{definitions}<g class=\"fairline-frame\"{hidden} style=\"--k:{index}\">\n{body}</g>")
        })?;
    }
    out.write_all(if moves { b"</g>\n</svg>\n" } else { b"</svg>\n" })
}

/// One animation counts the frames in `--now`. A frame's opacity is 1 where that is its own `--k`, and else at most 0.
fn write_rules(name: &str, frames: usize, duration: &str, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "<style>@keyframes {name}{{")?;
    for index in 0..frames {
        write!(out, "{}%{{--now:{index}}}", Digits::Decimals(4).text(100.0 * index as f64 / frames as f64))?;
    }
    writeln!(out, "100%{{--now:0}}}}\n@media (prefers-reduced-motion: no-preference){{")?;
    writeln!(out, ".{name}{{--now:0;animation:{name} {duration}s step-end infinite}}")?;
    let apart = "(var(--now) - var(--k))";
    writeln!(out, ".{name}>.fairline-frame{{visibility:visible;opacity:calc(1 - {apart}*{apart})}}}}</style>")
}

/// Which items of the first frame ever change, and whether all frames have the same number of items. If they do not,
/// everything is one moving layer.
fn survey(animation: &Animation) -> io::Result<(Vec<bool>, bool)> {
    let first = &animation.first.items;
    let (mut moving, mut is_regular) = (vec![false; first.len()], true);
    let changes = |index: usize| {
        animation.with_frame(index, |scene| {
            Ok((scene.items.len(), first.iter().zip(&scene.items).map(|(a, b)| a != b).collect::<Vec<_>>()))
        })
    };
    animation.each(changes, |_, (count, changes)| {
        is_regular &= count == first.len();
        moving.iter_mut().zip(changes).for_each(|(moves, changed)| *moves |= changed);
        Ok(())
    })?;
    if !is_regular {
        return Ok((vec![true], false));
    }
    let size =
        |range: std::ops::Range<usize>| first[range].iter().map(|item| item.curve.segment_count()).sum::<usize>();
    let movers: Vec<usize> = (0..moving.len()).filter(|&index| moving[index]).collect();
    let mut gaps: Vec<_> = movers.windows(2).map(|pair| pair[0] + 1..pair[1]).filter(|gap| !gap.is_empty()).collect();
    gaps.sort_indirectly_by_key(|gap| std::cmp::Reverse(size(gap.clone())));
    gaps.into_iter().skip(MOST_LAYERS - 1).for_each(|gap| moving[gap].fill(true));
    Ok((moving, true))
}
