//! `fairline render`.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command};

use super::{Status, args, help, input, output, progress, report, wildcards};
use crate::figure::{DrawOptions, FigureOptions, PanelOptions};
use crate::files::save;
use crate::flags::{ENGINE, FRAME, Flags};
use crate::source::{Batch, PictureFormat, RenderOptions, Source};
use crate::spline::SplineOptions;
use crate::table::TableOptions;
use crate::{Error, Result, Style, Warning, Warnings};

const EVERYDAY: &[&str] = &[
    "output",
    "out-dir",
    "d",
    "basis",
    "closed",
    "x",
    "y",
    "width",
    "height",
    "theme",
    "title",
    "axes",
    "show",
    "stroke",
    "stroke-width",
    "fill",
];

pub(super) fn command() -> Command {
    let [inputs, data] = input::arguments();
    let command = Command::new("render")
        .about("Draws the input as PNG, SVG, PDF, TikZ or an animation")
        .args([inputs.action(ArgAction::Append), data.conflicts_with("out-dir")])
        .arg(args::output("The file to write: .png, .svg, .pdf, .tex, .apng or .gif"))
        .arg(
            args::path("out-dir", "DIR", "Draws each of several inputs, or of a folder's, into this folder")
                .long("out-dir"),
        )
        .group(ArgGroup::new("target").args(["output", "out-dir"]).required(true))
        .arg(args::choice::<PictureFormat>(
            "format",
            "The kind of file. Default: the extension of the output, or else png",
        ))
        .arg(args::flag(&FRAME))
        .arg(
            args::switch("frames", "Writes every frame of an animation as a numbered PNG")
                .requires("out-dir")
                .conflicts_with_all(["output", "frame", "format"]),
        )
        .args(picture_flags())
        .args(input::reading_flags())
        .after_help(help::examples(&[
            "fairline render readings.csv --basis monotone --axes --show points -o readings.png",
            "fairline render figure.toml --theme auto -o figure.svg",
            "fairline render icons --out-dir pictures --width 64",
        ]));
    help::everyday(command, EVERYDAY)
}

/// The flags that say how a picture looks.
pub(super) fn picture_flags() -> impl Iterator<Item = Arg> {
    let engine = args::flag(&ENGINE).help_heading("Picture");
    let flags =
        args::flags::<FigureOptions>("Picture").chain([engine]).chain(args::flags::<PanelOptions>("View and axes"));
    flags.chain(args::flags::<Style>("Style")).chain(args::flags::<DrawOptions>("Labels, overlays and motion"))
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let (options, format) = (matches.picture_options()?, matches.chosen::<PictureFormat>("format")?);
    let inputs: Vec<&PathBuf> = input::paths(matches, "input").collect();
    let Some(out_dir) = matches.get_one::<PathBuf>("out-dir") else {
        if inputs.len() > 1 || inputs.iter().any(|input| input.is_dir()) {
            return Err(Error::usage("`-o` takes the picture of one input")
                .with_help("for several, or for a folder, give `--out-dir DIR`"));
        }
        let target = output::target(matches);
        let format = format.map_or_else(|| target.map_or(Ok(PictureFormat::Png), PictureFormat::of), Ok)?;
        warnings.extend(output::unwritten_format(matches));
        // An animated PNG may well be named `.png`.
        let is_misnamed = |named| named != format && (named, format) != (PictureFormat::Png, PictureFormat::Apng);
        if let Some(target) = target.filter(|target| PictureFormat::of(target).is_ok_and(is_misnamed)) {
            warnings.push(Warning::new(format!("{} will be `.{format}` inside, as `--format` says", target.display())));
        }
        return draw(&input::source(matches)?, &options, format, target, matches, warnings).map(|()| Status::Done);
    };

    let (format, table, spline) =
        (format.unwrap_or_default(), matches.read::<TableOptions>()?, matches.read::<SplineOptions>()?);
    let expanded = |input: &PathBuf| if cfg!(windows) { wildcards::expand(input) } else { vec![input.clone()] };
    let batch = Batch::new(inputs.into_iter().flat_map(expanded), out_dir, format)?;
    let failures = batch.run(&matches.read()?, warnings, |source, target, warnings| {
        let outcome = draw(
            &source.table(table.clone()).spline(spline.clone()),
            &options,
            format,
            Some(target),
            matches,
            warnings,
        );
        progress::advance("files", batch.jobs().len());
        outcome
    })?;
    failures.iter().for_each(report::error);
    match (failures.len(), batch.jobs().len()) {
        (0, _) => Ok(Status::Done),
        (_, 1) => Ok(Status::Failed),
        (failed, all) => Err(Error::input(format!("{failed} of {all} inputs could not be drawn"))),
    }
}

/// Draws `source` into the file `target`, or onto standard output.
pub(super) fn draw(
    source: &Source,
    options: &RenderOptions,
    format: PictureFormat,
    target: Option<&Path>,
    matches: &ArgMatches,
    warnings: &mut Warnings,
) -> Result<()> {
    let picture = matches.picture(source, options, warnings)?;
    if let (Some(target), Ok(Some(true))) = (target, matches.try_get_one::<bool>("frames")) {
        return picture.save_frames(target, warnings);
    }
    let fill = |out: &mut dyn std::io::Write| {
        picture.write(out, format, warnings)?;
        // Drawing can warn too, and then the file is not kept.
        matches.enforce_strict(warnings).map_err(std::io::Error::other)
    };
    match target {
        Some(target) => save::write_with(target, fill),
        None => output::print_with(fill),
    }
}
