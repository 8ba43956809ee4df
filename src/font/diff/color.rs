//! Palettes, and the layers, SVG documents and bitmaps of colour glyphs.
//!
//! Layers are compared step by step, so it does not matter how a table shares or orders them. The outlines that they
//! use are glyphs, and are compared as such. Documents and bitmaps are compared as bytes.

use std::collections::HashMap;

use skrifa::font::glyph::bitmap::Pixels;

use super::change::{ChangeKind, FontChange, Specimen};
use super::places::Place;
use super::versions::Versions;
use crate::font::Font;
use crate::font::color::layers::Layer;
use crate::{Color, Result, parallel};

pub(super) fn changes(versions: &Versions, masters: &[Place]) -> Result<Vec<FontChange>> {
    versions.fonts.into_iter().try_for_each(Font::check_color_tables)?;
    if !versions.fonts.into_iter().any(Font::has_pictures) {
        return Ok(Vec::new());
    }
    let varies = |font: &Font| font.color_formats().contains(&"COLR 1");
    let masters =
        if versions.fonts.into_iter().any(varies) && !versions.have_the_same(&[b"COLR"]) { masters } else { &[] };
    let given = Place::GIVEN;
    let places: Vec<_> = [&given].into_iter().chain(masters).map(|place| (place, place.of_both(versions))).collect();
    let of_layers = parallel::map(versions.shared.iter().collect(), |glyph| -> Result<Option<FontChange>> {
        for (place, fonts) in &places {
            let layers = [fonts[0].layers(glyph.ids[0])?, fonts[1].layers(glyph.ids[1])?];
            if !are_the_same(versions, &layers[0], &layers[1]) {
                let has = layers.map(|layers| !layers.is_empty());
                return Ok(Some(of_glyph(versions, fonts, glyph.ids, &place.prefix, "colour layers", has)));
            }
        }
        Ok(None)
    });
    let mut changes = palettes(versions);
    changes.extend(of_layers.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten());

    // Many glyphs may share a document, which is then compared once and reported once.
    let mut reported: HashMap<[Option<*const u8>; 2], Option<usize>> = HashMap::new();
    for ids in versions.shared.iter().map(|glyph| glyph.ids) {
        let documents = [0, 1].map(|side| versions.fonts[side].svg_document(ids[side]));
        let key = documents.map(|document| document.map(<[u8]>::as_ptr));
        match reported.get(&key) {
            Some(&Some(first)) => changes[first].alike += 1,
            Some(None) => {}
            None if documents[0] == documents[1] => drop(reported.insert(key, None)),
            None => {
                reported.insert(key, Some(changes.len()));
                changes.push(of_glyph(
                    versions,
                    &places[0].1,
                    ids,
                    "",
                    "SVG document",
                    documents.map(|it| it.is_some()),
                ));
            }
        }
        let bitmaps = [0, 1].map(|side| bitmaps(versions.fonts[side], ids[side]));
        if bitmaps[0] != bitmaps[1] {
            changes.push(of_glyph(versions, &places[0].1, ids, "", "bitmaps", bitmaps.map(|it| !it.is_empty())));
        }
    }
    Ok(changes)
}

/// The change in `what` a glyph has. `has` says which of the fonts have it at all.
fn of_glyph(
    versions: &Versions,
    fonts: &[Font; 2],
    ids: [u32; 2],
    prefix: &str,
    what: &str,
    has: [bool; 2],
) -> FontChange {
    let name = versions.name(1, ids[1]);
    let verb = match has {
        [true, true] => "changed",
        [true, false] => "removed",
        [false, _] => "added",
    };
    let change = FontChange::new(ChangeKind::Color, format!("{prefix}{what} of {name} {verb}"));
    FontChange { glyphs: vec![name], ..change }.shown_by([0, 1].map(|side| Specimen::of(&fonts[side], [ids[side]])))
}

fn are_the_same(versions: &Versions, old: &[Layer], new: &[Layer]) -> bool {
    let is_same = |pair: (&Layer, &Layer)| match pair {
        (Layer::Fill(old), Layer::Fill(new)) => old == new,
        (
            Layer::Outline { id, transform, layers },
            Layer::Outline { id: new_id, transform: new_transform, layers: new_layers },
        ) => {
            transform == new_transform
                && versions.are_one_glyph([*id, *new_id])
                && are_the_same(versions, layers, new_layers)
        }
        (
            Layer::Box { area, transform, layers },
            Layer::Box { area: new_area, transform: new_transform, layers: new_layers },
        ) => (area, transform) == (new_area, new_transform) && are_the_same(versions, layers, new_layers),
        (Layer::Group { mode, layers }, Layer::Group { mode: new_mode, layers: new_layers }) => {
            mode == new_mode && are_the_same(versions, layers, new_layers)
        }
        _ => false,
    };
    old.len() == new.len() && old.iter().zip(new).all(is_same)
}

/// For each size of a glyph's bitmap, its metrics and its bytes.
fn bitmaps(font: &Font, id: u32) -> Vec<([i64; 5], &[u8])> {
    let all = font.model.bitmap_strikes().iter().filter_map(|strike| strike.get(id.into()));
    all.map(|it| {
        let metrics = [
            it.ppem().into(),
            it.width().into(),
            it.height().into(),
            it.inner_x_bearing().into(),
            it.inner_y_bearing().into(),
        ];
        let bytes = match it.pixels() {
            Pixels::Png(png) => png,
            Pixels::Bgra(pixels) => pixels.data(),
            Pixels::Mask(mask) => mask.data(),
        };
        (metrics, bytes)
    })
    .collect()
}

fn palettes(versions: &Versions) -> Vec<FontChange> {
    let (mut changes, [old, new]) = (Vec::new(), versions.fonts);
    let mut say =
        |description, alike| changes.push(FontChange { alike, ..FontChange::new(ChangeKind::Color, description) });
    let counts = versions.fonts.map(|font| font.model.palettes().len());
    if counts[0] != counts[1] {
        say(format!("the number of palettes was {}, now {}", counts[0], counts[1]), 0);
    }
    if old.table(b"CPAL") == new.table(b"CPAL") {
        return changes;
    }
    let mut first_changed = None;
    for (palette, (before, after)) in old.palettes().zip(new.palettes()).enumerate() {
        if palette == 0 && before.len() != after.len() {
            say(format!("the number of colours in a palette was {}, now {}", before.len(), after.len()), 0);
        }
        let mut changed = before.into_iter().zip(after).enumerate().filter(|(_, (before, after))| before != after);
        if let Some((entry, (before, after))) = changed.next() {
            let [before, after] =
                [before, after].map(|[red, green, blue, alpha]| Color::rgb(red, green, blue).with_alpha(alpha));
            first_changed = first_changed.or((palette == 0).then_some(entry as u16));
            say(format!("colour {entry} of palette {palette} was {before}, now {after}"), changed.count());
        }
    }
    // Pictures are drawn with the first palette, so only a change in that can be shown.
    let has_entry =
        |id: u32| first_changed.is_some_and(|entry| old.layers(id).is_ok_and(|layers| uses(&layers, entry)));
    if let Some(glyph) = versions.shared.iter().find(|glyph| has_entry(glyph.ids[0]))
        && let Some(change) = changes.iter_mut().find(|change| change.description.starts_with("colour"))
    {
        change.specimens = Some(Box::new([0, 1].map(|side| Specimen::of(versions.fonts[side], [glyph.ids[side]]))));
    }
    changes
}

/// Whether any of `layers` has the colour at `entry` of the palette.
fn uses(layers: &[Layer], entry: u16) -> bool {
    layers.iter().any(|layer| match layer {
        Layer::Fill(fill) => fill.stops.iter().any(|stop| stop.palette_index == entry),
        Layer::Outline { layers, .. } | Layer::Box { layers, .. } | Layer::Group { layers, .. } => uses(layers, entry),
    })
}
