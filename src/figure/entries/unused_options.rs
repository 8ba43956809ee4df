//! Options of an entry that nothing would use.

use kurbo::Join;

use super::draw::Draw;
use crate::figure::content::{DefaultPaint, MappedCurve};
use crate::figure::labels::placeholders::is_numbered;
use crate::figure::options::{Arrowheads, Legend, Overlay};
use crate::options::Options;
use crate::{Error, Result, Warning, Warnings};

impl Draw {
    /// A warning if the names of several `mapped_curves` take the place of the label.
    pub(super) fn unused_label(&self, mapped_curves: &[MappedCurve]) -> Option<Warning> {
        let label = self.options.label.as_ref()?;
        (mapped_curves.len() > 1 && mapped_curves.iter().all(|mapped| mapped.name.is_some()) && !is_numbered(label))
            .then(|| {
                Warning::new("`--label` changes nothing, since each curve has a name of its own")
                    .with_help("use `--title`, or put `{i}` in the label to number the curves")
            })
    }

    /// Refuses options that nothing shown would use, and warns of parts of the style that change nothing.
    pub(super) fn check(&self, legend: Legend, warnings: &mut Warnings) -> Result<()> {
        use Overlay::*;
        let (options, defaults) = (&self.options, self.content.defaults());
        if defaults.is_finished {
            self.style.allow_only(&[], self.content.noun())?;
            options.allow_only(&[], self.content.noun())?;
        } else if defaults.paint != DefaultPaint::Own {
            let style = &self.style;
            let is_filled = style.fill.is_some() || options.fill_to.is_some() || defaults.paint == DefaultPaint::Text;
            let unused = [
                ("dash-offset", style.dash_offset.is_some() && style.dash.is_none(), "--dash"),
                ("miter-limit", style.miter_limit.is_some() && style.join != Some(Join::Miter), "--join miter"),
                ("fill-rule", style.fill_rule.is_some() && !is_filled && !defaults.is_shaped, "--fill"),
            ];
            let warning = |(name, _, needed)| Warning::new(format!("`--{name}` changes nothing without `{needed}`"));
            warnings.extend(unused.into_iter().filter(|unused| unused.1).map(warning));
        }
        let stepping = [Samples, Ticks, Tangents, Normals, Comb];
        let needs = [
            ("t", &[Casteljau, Split, Weights, DeBoor, Osculating][..]),
            ("construction-labels", &[Casteljau, Split, Weights, DeBoor, Osculating, Extrema, Inflections, Knots]),
            ("handle-labels", &[Handles]),
            ("count", &stepping),
            ("by", &stepping),
            ("spike-length", &[Tangents, Normals, Comb]),
        ];
        let mut given = options.given();
        given.retain(|name| name != "count" || options.arrowheads != Some(Arrowheads::Along));
        let has_labels = [&options.point_labels, &options.handle_labels, &options.construction_labels]
            .into_iter()
            .any(Option::is_some)
            || defaults.paint == DefaultPaint::Annotation;
        let unused = [("anchor", has_labels || legend == Legend::Inline), ("gap", has_labels)];
        for (name, _) in unused.into_iter().filter(|(name, is_used)| !is_used && given.iter().any(|it| it == name)) {
            warnings.push(Warning::new(format!("`--{name}` changes nothing, since no point has a label")));
        }
        if let Some((name, users)) = needs.into_iter().find(|(name, users)| {
            given.iter().any(|given| given == name) && !users.iter().any(|&user| options.shows(user))
        }) {
            let help = format!("it is for {}", crate::error::listed(users.iter().map(|user| user.name())));
            return Err(Error::usage(format!("`--{name}` does not apply to any overlay in `--show`")).with_help(help));
        }
        match (options.marker, options.marker_shape) {
            (None, Some(_)) => Err(Error::usage("`--marker-shape` does not apply without `--marker`")),
            _ => self.style.paint().map(drop),
        }
    }
}
