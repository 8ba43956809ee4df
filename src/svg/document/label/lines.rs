//! Breaking a paragraph into lines, and setting them.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use kurbo::{Rect, Size, Vec2};
use unicode_bidi::BidiInfo;

use super::blocks::{Flow, Fragment, Room};
use super::paragraph::{Paragraph, Run, Span, heights, leaded, spacing};
use super::{Drawing, union};
use crate::svg::write::escaped;

/// Browsers lay out in steps of this size, so a line that is no more too long still fits.
const STEP: f64 = 1.0 / 64.0;

/// The part of a run that is on one line.
struct Piece<'a> {
    run: &'a Run,
    text: &'a str,
    width: f64,
    block: Option<Fragment>,
}

impl Paragraph {
    pub(super) fn lay_out(&self, width: f64) -> Fragment {
        let mut blocks = Vec::new();
        let positions = self.positions(|block| {
            let fragment = block.lay_out(Room { width, height: None }, Flow::Normal);
            let outer = fragment.size.width + fragment.margin.x_value();
            blocks.push(fragment);
            outer
        });
        let (mut whole, mut blocks) =
            (Fragment { size: Size::new(width, 0.0), ..Fragment::default() }, blocks.into_iter());
        for line in self.lines(width, &positions) {
            let end = self.visible_end(&line);
            let runs = self.runs[self.runs.partition_point(|run| run.range.end <= line.start)..].iter();
            let pieces = runs.take_while(|run| run.range.start < line.end).map(|run| {
                let (from, to) = (run.range.start.clamp(line.start, end), run.range.end.min(end));
                let block = run.block.as_ref().and_then(|_| blocks.next());
                Piece { run, text: &self.text[from..to], width: positions[to] - positions[from], block }
            });
            self.set(pieces.collect(), &mut whole);
        }
        whole
    }

    /// Fills each line with as many words as fit.
    fn lines(&self, width: f64, positions: &[f64]) -> Vec<Range<usize>> {
        let fits = |part: Range<usize>| positions[self.visible_end(&part)] - positions[part.start] <= width + STEP;
        let mut lines: Vec<Range<usize>> = Vec::new();
        for word in &self.words {
            let parts = if fits(word.clone()) { vec![word.clone()] } else { self.letters(word) };
            for (index, part) in parts.iter().enumerate() {
                // A word that has to be broken still starts a line of its own.
                let end = if index == 0 { word.end } else { part.end };
                match lines.last_mut() {
                    Some(line) if !self.text[line.clone()].ends_with('\n') && fits(line.start..end) => {
                        line.end = part.end
                    }
                    _ => lines.push(part.clone()),
                }
            }
        }
        lines
    }

    /// Adds a line below those in `whole`.
    fn set(&self, pieces: Vec<Piece>, whole: &mut Fragment) {
        let [above, below] = self.extent(&pieces);
        let (top, baseline) = (whole.size.height, whole.size.height + above);
        let (style, width) = (&self.root.style, pieces.iter().map(|piece| piece.width).sum::<f64>());
        let (spare, is_rtl) = (whole.size.width - width, style.has("direction"));
        let mut x = match (style.get("text-align").trim_start_matches("-webkit-"), is_rtl) {
            // A line that is too long sticks out at its end.
            (_, true) if spare < 0.0 => spare,
            _ if spare < 0.0 => 0.0,
            ("center", _) => spare / 2.0,
            ("right", _) | ("end", false) | ("start", true) => spare,
            _ => 0.0,
        };

        let order = BidiInfo::reorder_visual(&pieces.iter().map(|piece| piece.run.level).collect::<Vec<_>>());
        let (mut pieces, mut front) = (pieces.into_iter().map(Some).collect::<Vec<_>>(), Drawing::default());
        // The reach of each span that has a background, the outer ones first.
        let (mut backgrounds, mut known) = (Vec::<(&Span, f64, f64)>::new(), HashMap::new());
        for Piece { run, text, width, block } in order.into_iter().filter_map(|index| pieces[index].take()) {
            for span in
                spans(&run.span).filter(|span| span.background.is_visible()).collect::<Vec<_>>().into_iter().rev()
            {
                let index = *known.entry(Rc::as_ptr(span)).or_insert_with(|| {
                    backgrounds.push((span, x, x));
                    backgrounds.len() - 1
                });
                backgrounds[index].2 = x + width;
            }
            if let Some(block) = block {
                let y = if is_at_top(run) {
                    top + block.margin.y0
                } else {
                    baseline - run.span.rise - own_baseline(run, &block)
                };
                front.add(block.drawing, Vec2::new(x + block.margin.x0, y));
            } else if !text.trim().is_empty() && run.span.style.font_size() > 0.0 {
                front.markup += &markup(run, text, x, baseline - run.span.rise);
                let words = Some(Rect::new(x, top, x + width, baseline + below));
                (front.words, front.painted) = (union(front.words, words), union(front.painted, words));
            }
            x += width;
        }
        for (span, left, right) in backgrounds {
            let ([ascent, descent, _], y) = (heights(&span.face, &span.style), baseline - span.rise);
            whole.drawing.fill(Rect::new(left, y - ascent, right, y + descent), None, span.background, &span.style);
        }
        whole.drawing.add(front, Vec2::ZERO);
        (whole.size.height, whole.baseline) = (baseline + below, Some(baseline));
    }

    /// How far a line reaches above and below its baseline.
    fn extent(&self, pieces: &[Piece]) -> [f64; 2] {
        let (mut above, mut below, mut height) = (f64::MIN, f64::MIN, 0.0_f64);
        let mut reach =
            |[up, down]: [f64; 2], rise: f64| (above, below) = (above.max(up + rise), below.max(down - rise));
        for Piece { run, block, .. } in pieces {
            reach(run.span.reach, 0.0);
            match block {
                Some(block) if is_at_top(run) => height = height.max(block.size.height + block.margin.y_value()),
                Some(block) => {
                    let own = own_baseline(run, block);
                    reach([own + block.margin.y0, block.size.height - own + block.margin.y1], run.span.rise);
                }
                None if !run.span.style.has("line-height") => reach(leaded(&run.face, &run.span.style), run.span.rise),
                None => {}
            }
        }
        [above, below.max(height - above)]
    }
}

/// A span and those round it.
fn spans(span: &Rc<Span>) -> impl Iterator<Item = &Rc<Span>> {
    std::iter::successors(Some(span), |span| span.outer.as_ref())
}

fn is_at_top(run: &Run) -> bool {
    run.block.as_ref().is_some_and(|block| block.style.has("vertical-align"))
}

/// How far the baseline of a block in a line is below its top.
fn own_baseline(run: &Run, block: &Fragment) -> f64 {
    let is_clipped = run.block.as_ref().is_some_and(|block| block.style.has("overflow"));
    block.baseline.filter(|_| !is_clipped).unwrap_or(block.size.height + block.margin.y1)
}

fn markup(run: &Run, text: &str, x: f64, y: f64) -> String {
    let (style, [letter, word]) = (&run.span.style, spacing(&run.span.style));
    let (family, size, color) = (&run.family, style.font_size(), run.span.decoration_color);
    let mut markup = format!(
        r#"<text x="{x}" y="{y}" font-family="{family}" font-size="{size}" fill="{color}" letter-spacing="{letter}" word-spacing="{word}" text-decoration="{}" style="font-kerning:{}""#,
        run.span.decoration,
        style.get("font-kerning"),
    );
    for name in ["font-weight", "font-style", "font-stretch", "visibility"] {
        markup += &format!(r#" {name}="{}""#, style.get(name));
    }
    // usvg takes every text to run from left to right, unless a control says otherwise.
    let (opening, closing) = if run.level.is_rtl() { ("\u{202B}", "\u{200F}") } else { ("", "") };
    let words = format!("{opening}{}{closing}", escaped(text));
    // The lines take the paint of the `text`.
    match style.color {
        own if own == color => format!("{markup}>{words}</text>"),
        own => format!(r#"{markup}><tspan fill="{own}">{words}</tspan></text>"#),
    }
}
