//! The entry for one file, from its old and its new image.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use super::entry::{Outcome, Pictures, PngPicture};
use super::input::Input;
use super::listing::spelt;
use super::{Checker, Entry, Status};
use crate::error::grouped;
use crate::figure::Animation;
use crate::golden::{CompareOptions, Comparison};
use crate::{Image, Result, Warning, Warnings};

impl Checker {
    fn shows_pictures(&self) -> bool {
        self.reports.report.is_some() || self.reports.artifacts.is_some() || self.is_for_review
    }

    /// Compares two inputs by `rule`, and says what their pixels leave out.
    pub(super) fn compare(
        &self,
        name: &Path,
        rule: &CompareOptions,
        inputs @ [before, after]: [&Input; 2],
        warnings: &mut Warnings,
    ) -> Result<Entry> {
        let comparison = rule.compare_inputs([&before.image, &after.image])?;
        self.named(&spelt(name), warnings, |warnings| {
            warnings.extend(doubts(&comparison));
            Ok(())
        })?;
        let mut entry = Entry::from_outcome(name, Outcome::Pixels(comparison));
        let mut unseen = Input::undrawn_difference(inputs.map(|input| input.undrawn.clone()));
        match (&before.animation, &after.animation) {
            (Some(a), Some(b)) if entry.status == Status::Same => unseen = later_difference(rule, [a, b])?,
            (Some(_), None) | (None, Some(_)) => entry.remarks.push("only the first frame was compared".to_owned()),
            _ => {}
        }
        let has_undrawn = |input: &Input| input.undrawn.as_ref().is_some_and(|checksum| !checksum.is_empty());
        if inputs.iter().any(|input| input.undrawn.is_none()) && inputs.into_iter().any(has_undrawn) {
            entry
                .remarks
                .push("the parts that cannot be drawn were not compared, as the image has no record of them".into());
        }
        if let Some(difference) = unseen {
            (entry.status, entry.unseen) = (Status::Changed, Some(difference));
        }
        if let Some(comparison) =
            entry.comparison().filter(|_| entry.status == Status::Changed && self.shows_pictures())
        {
            let [old, new] = comparison.sizes();
            entry.pictures = Pictures {
                before: Some(PngPicture { size: old, png: before.png()? }),
                after: Some(PngPicture { size: new, png: after.png()? }),
                // Two images at right angles may have no picture that covers both.
                diff: rule.draw([&before.image, &after.image], comparison).ok().as_ref().map(PngPicture::from),
                left_out: false,
            };
        }
        Ok(entry)
    }

    /// The entry for a new image that has nothing to be compared with. A damaged one is an error all the same.
    pub(super) fn only_after(&self, name: &Path, status: Status, after: &Input) -> Result<Entry> {
        let mut entry = Entry::new(name, status);
        entry.pictures.after = self.lone_picture(&mut entry, after)?;
        Ok(entry)
    }

    /// The entry for an old image that has nothing to be compared with. It does not matter if that is damaged.
    pub(super) fn only_before(&self, name: &Path, status: Status, before: impl FnOnce() -> Result<Input>) -> Entry {
        let mut entry = Entry::new(name, status);
        entry.pictures.before = before().and_then(|before| self.lone_picture(&mut entry, &before)).ok().flatten();
        entry
    }

    /// Gives `entry` the hash by which a renaming is found, and returns the picture if anything will show it.
    fn lone_picture(&self, entry: &mut Entry, input: &Input) -> Result<Option<PngPicture>> {
        let (image, mut hasher): (&Image, _) = (input.image.image()?, DefaultHasher::new());
        let size = [image.width(), image.height()];
        (size, image.as_rgba()).hash(&mut hasher);
        entry.pixel_hash = Some(hasher.finish());
        self.shows_pictures().then(|| Ok(PngPicture { size, png: input.png()? })).transpose()
    }
}

/// Warnings for what makes a match mean less than it seems to.
fn doubts(comparison: &Comparison) -> impl Iterator<Item = Warning> {
    let masked = Warning::new("what is ignored covers the whole picture, so nothing was compared");
    let colors = comparison.color_spaces.as_ref().map(|how| {
        Warning::new(format!(
            "the colours are to be shown differently ({how}), and only the stored values were compared"
        ))
        .with_help("save both with the same gamma or colour profile")
    });
    comparison.is_all_masked.then_some(masked).into_iter().chain(colors)
}

/// The first difference after the first frame, in words.
fn later_difference(rule: &CompareOptions, [a, b]: [&Animation; 2]) -> Result<Option<String>> {
    let [first, second] = [a, b].map(|animation| grouped(animation.frame_count() as u64));
    if first != second {
        return Ok(Some(format!("one has {first} frames, and the other {second}")));
    }
    for index in 1..a.frame_count() {
        if a.frame(index)? != b.frame(index)? && !rule.compare(&a.render(index)?, &b.render(index)?).is_match() {
            return Ok(Some(format!("frame {index} differs, though the first does not")));
        }
    }
    Ok(None)
}
