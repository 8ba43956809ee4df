//! `fairline font`.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, Command};

use super::{Status, args, help, input, output, text};
use crate::figure::FigureOptions;
use crate::figure::glyph::{anatomy, overlays, save_overlays};
use crate::flags::Flags;
use crate::font::{Font, FontDiff, TextOptions};
use crate::options::Options;
use crate::scene::Scene;
use crate::{Result, Warnings};

const INFO: &str = "fairline font info Inter.woff2";
const GLYPH: &str = "fairline font glyph 'DejaVu Sans' g -o g.png";
const DIFF: &str = "fairline font diff old.ttf new.ttf --all -o changes.png";

pub(super) fn command() -> Command {
    let font = |id, hint| args::path(id, hint, "A font file, or the name of an installed family").required(true);
    let json = || args::switch("json", "Prints JSON");
    let info = Command::new("info")
        .about("Shows a font's names, metrics, axes, instances, features and coverage")
        .args([font("file", "FONT"), json(), args::output("Writes to this file in place of standard output")])
        .args(some::<TextOptions>("Font", &["face", "variation", "instance"]))
        .after_help(help::examples(&[INFO]));
    let which = "A character (é), a code point (U+00E9), a glyph name (eacute) or an id (gid171)";
    let glyph = Command::new("glyph")
        .about("Prints one glyph's outline, in font units with y down, or draws its anatomy")
        .args([font("file", "FONT"), Arg::new("glyph").value_name("GLYPH").required(true).help(which)])
        .arg(args::output("Writes to this file; .png or .svg draws the glyph's points, handles and metrics"))
        .args(some::<TextOptions>("Font", &["face", "variation", "instance"]))
        .args(some::<FigureOptions>("Picture", &["width", "height", "scale", "theme"]))
        .mut_arg("width", |flag| flag.help("The width in pixels. Default: 720, or in proportion to the height"))
        .mut_arg("height", |flag| flag.help("The height in pixels. Default: 800, or in proportion to the width"))
        .args(text::path_flags())
        .arg(input::strict())
        .after_help(help::examples(&[GLYPH]));
    let tolerance = Arg::new("tolerance").long("tolerance").value_name("UNITS").allow_hyphen_values(true);
    let diff = Command::new("diff")
        .about("Lists what changed between two fonts; exits with 1 if anything did")
        .args([font("old", "OLD"), font("new", "NEW"), json()])
        .arg(args::switch(
            "all",
            "Also compares kerning, marks, substitutions, metrics, colour, names, axes and every master",
        ))
        .arg(args::output("Draws the changes on one sheet, a .png or .svg"))
        .arg(args::path("out-dir", "DIR", "Draws a large PNG of each change in this folder").long("out-dir"))
        .arg(tolerance.help("The greatest move that is no change, in the old font's units. Default: 0.01"))
        .args(some::<TextOptions>("Font", &["face", "variation", "instance"]))
        .args(some::<FigureOptions>("Picture", &["theme", "scale"]))
        .after_help(help::examples(&[DIFF]));
    Command::new("font")
        .about("Looks inside a font, or compares two")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([info, help::everyday(glyph, &["output", "variation", "instance", "format", "digits"]), diff])
        .after_help(help::examples(&[INFO, GLYPH, DIFF]))
}

/// The flags of `T` that have these `names`.
fn some<T: Options>(heading: &'static str, names: &'static [&str]) -> impl Iterator<Item = Arg> {
    args::flags::<T>(heading).filter(|flag| names.contains(&flag.get_id().as_str()))
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    match matches.subcommand() {
        Some(("info", matches)) => info(matches, warnings),
        Some(("glyph", matches)) => glyph(matches, warnings),
        Some(("diff", matches)) => diff(matches, warnings),
        _ => Ok(Status::Failed),
    }
}

/// The font that the argument `id` names, at the face and variation of the flags.
fn load(matches: &ArgMatches, id: &str, warnings: &mut Warnings) -> Result<Font> {
    let name = matches.get_one::<PathBuf>(id).map_or(Path::new(""), PathBuf::as_path);
    let mut fonts = matches.read::<TextOptions>()?.font(name).fonts("", warnings)?;
    text::spare_inputs(matches, &fonts)?;
    Ok(fonts.pop().unwrap_or_default())
}

fn info(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let info = load(matches, "file", warnings)?.info();
    let report = if matches.get_flag("json") { info.to_json() + "\n" } else { info.to_string() };
    output::deliver(matches, |out| out.write_all(report.as_bytes()))?;
    Ok(Status::Done)
}

fn glyph(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let look: FigureOptions = matches.read()?;
    let glyph =
        load(matches, "file", warnings)?.glyph(matches.get_one::<String>("glyph").map_or("", String::as_str))?;
    warnings.extend(glyph.font().picture_kind(glyph.id()).map(|_| glyph.font().lost_color()));
    let Some((path, _)) = text::picture_target(matches) else {
        look.allow_only(&[], "path data")?;
        return text::print(glyph.into(), matches, warnings);
    };
    args::refuse_given(text::path_flags(), matches, "the picture of a glyph")?;
    matches.enforce_strict(warnings)?;
    anatomy(&glyph, &look)?.save(path)?;
    Ok(Status::Done)
}

fn diff(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let look: FigureOptions = matches.read()?;
    let (sheet, folder) = (matches.get_one::<PathBuf>("output"), matches.get_one::<PathBuf>("out-dir"));
    if sheet.is_none() && folder.is_none() {
        look.allow_only(&[], "a comparison without `-o` or `--out-dir`")?;
    }
    sheet.map(|path| Scene::extension_of(path)).transpose()?;
    let tolerance = matches.chosen("tolerance")?.unwrap_or(FontDiff::TOLERANCE);
    let (old, new) = (load(matches, "old", warnings)?, load(matches, "new", warnings)?);
    let compare = if matches.get_flag("all") { FontDiff::all_between } else { FontDiff::between };
    let diff = compare(&old, &new, tolerance, warnings)?;

    if let Some(path) = sheet {
        overlays(&diff, &look)?.save(path)?;
    }
    if let Some(folder) = folder {
        save_overlays(&diff, &look, folder)?;
    }
    output::print(&if matches.get_flag("json") { diff.to_json() + "\n" } else { diff.to_string() })?;
    Ok(if diff.is_empty() { Status::Done } else { Status::Differs })
}
