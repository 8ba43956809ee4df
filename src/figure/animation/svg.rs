//! Animated SVG: a group for each frame, which CSS shows in turn.
//!
//! Items that never change are written once, between the layers that do.

use std::io::{self, Write};

use super::Animation;
use crate::curve::Digits;
use crate::svg::write::{elements, opening};

/// Each moving layer costs a pass over the frames, so past this many they are merged.
const MOST_LAYERS: usize = 6;

pub(super) fn write(animation: &Animation, out: &mut dyn Write) -> io::Result<()> {
    let (first, timing) = (&animation.first, animation.timing);
    let (moving, is_regular) = survey(animation)?;
    out.write_all(opening(first).as_bytes())?;

    // The name says all that the rules depend on, so figures that share a page cannot disturb each other.
    let seconds = |frames: f64| Digits::Decimals(7).text(frames / timing.fps);
    let name = format!("fairline-{}-in-{}", timing.frames, seconds(timing.frames as f64).replace('.', "_"));
    if moving.contains(&true) {
        // Frames overlap by a hair, lest rounding leave a blank between them.
        let (duration, share) =
            (seconds(timing.frames as f64), Digits::Decimals(7).text(100.01 / timing.frames as f64));
        writeln!(out, "<style>@keyframes {name}{{0%{{visibility:visible}}{share}%,100%{{visibility:hidden}}}}")?;
        writeln!(
            out,
            "@media (prefers-reduced-motion: no-preference){{.{name}{{animation:{name} {duration}s step-end infinite}}}}</style>"
        )?;
    }
    let mut start = 0;
    for layer in moving.chunk_by(PartialEq::eq) {
        let range = start..start + layer.len();
        start = range.end;
        if !layer[0] {
            out.write_all(elements(&first.items[range], first.area()).map_err(io::Error::other)?.as_bytes())?;
            continue;
        }
        let part = |index: usize| {
            animation.with_frame(index, |scene| {
                elements(if is_regular { &scene.items[range.clone()] } else { &scene.items }, scene.area())
            })
        };
        animation.each(part, |index, part| {
            let (hidden, delay) =
                (if index > 0 { r#" visibility="hidden""# } else { "" }, seconds(index as f64 - timing.frames as f64));
            writeln!(out, "<g class=\"{name}\"{hidden} style=\"animation-delay:{delay}s\">\n{part}</g>")
        })?;
    }
    out.write_all(b"</svg>\n")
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
    gaps.sort_by_key(|gap| std::cmp::Reverse(size(gap.clone())));
    gaps.into_iter().skip(MOST_LAYERS - 1).for_each(|gap| moving[gap].fill(true));
    Ok((moving, true))
}
