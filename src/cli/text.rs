//! `fairline text`.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, Command};

use super::{Status, args, help, input, output, render};
use crate::files::{open, refuse_overwrite};
use crate::flags::{ALONG_OFFSET, Flags, TEXT_PICTURE};
use crate::font::{Font, Text, TextOptions};
use crate::source::{PathFormat, PathOptions, PictureFormat, Source};
use crate::spline::SplineOptions;
use crate::table::{TableOptions, decode};
use crate::{Error, Result, Warnings};

const EVERYDAY: &[&str] =
    &["output", "font", "size", "variation", "feature", "align", "wrap", "along", "union", "digits"];

pub(super) fn command() -> Command {
    let words = Arg::new("text").value_name("STRING").required(true).help("The text; `-` reads it from standard input");
    let along = args::path("along", "INPUT", "Lays the text along this curve: any input, or path data itself");
    let along = [along.long("along"), args::flag(&ALONG_OFFSET).requires("along")];
    let command = Command::new("text")
        .about("Prints shaped text as outlines, or draws it")
        .args([words, args::output("Writes to this file; .png, .svg or .pdf draws the text"), input::strict()])
        .args(args::flags::<TextOptions>("Text"))
        .mut_arg("feature", |feature| feature.allow_hyphen_values(true))
        .args(along.map(|flag| flag.help_heading("Text")))
        .args(path_flags())
        .args(picture_flags())
        .args(args::flags::<SplineOptions>("Splines, for --along"))
        .args(args::flags::<TableOptions>("Tables, for --along"))
        .after_help(help::examples(&[
            "fairline text 'Hello, world' --size 48",
            "fairline text Logo --font Inter.woff2 --variation wght=800 --union -o logo.svg",
            "fairline text 'over the top' --size 40 --along 'M0 0Q200 -200 400 0' --align center -o arch.png",
        ]));
    help::everyday(command, EVERYDAY)
}

/// The flags with which `path` works on a curve and prints it.
pub(super) fn path_flags() -> impl Iterator<Item = Arg> {
    args::flags::<PathOptions>("Output").chain(input::shape_flags()).chain(input::geometry_flags())
}

fn picture_flags() -> impl Iterator<Item = Arg> {
    let suits = |flag: &Arg| TEXT_PICTURE.contains(&flag.get_id().as_str());
    render::picture_flags().filter(suits).map(|flag| flag.help_heading("Picture"))
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let picture = picture_target(matches);
    match picture {
        Some(_) => {
            args::refuse_given(args::flags::<PathOptions>("Output").chain([Arg::new("digits")]), matches, "a picture")?
        }
        None => {
            args::refuse_given(picture_flags(), matches, "path data; `-o` with a .png, .svg or .pdf draws a picture")?
        }
    }
    let options: TextOptions = matches.read()?;
    let options = options.loaded("", warnings)?;
    spare_inputs(matches, &options.fonts("", warnings)?)?;
    let shape = if picture.is_some() { Text::shape_in_color } else { Text::shape };
    let text = shape(&words(matches)?, &options, warnings)?;
    let along = input::paths(matches, "along").next().map(|path| input::open_other(path)).transpose()?;
    let source = matches.text_source(text, along, curves(matches).next().is_some(), warnings)?;

    let Some((target, format)) = picture else {
        return print(source, matches, warnings);
    };
    let source = input::with_shape(input::with_geometry(source, matches)?, matches)?;
    render::draw(&source, &matches.picture_options()?, format, Some(target), matches, warnings)?;
    Ok(Status::Done)
}

/// The inputs that are read as curves.
fn curves(matches: &ArgMatches) -> impl Iterator<Item = &PathBuf> {
    ["along", "subtract", "intersect"].into_iter().flat_map(|id| input::paths(matches, id))
}

fn words(matches: &ArgMatches) -> Result<String> {
    let given = matches.get_one::<String>("text").map_or("", String::as_str);
    if given != "-" {
        return Ok(given.to_owned());
    }
    if curves(matches).any(|path| path == "-") {
        return Err(Error::usage("the text and a curve cannot both come from standard input")
            .with_help("put one of them in a file"));
    }
    let bytes = open::read_stream(std::io::stdin().lock(), 0, "standard input".as_ref())?;
    Ok(decode(&bytes).into_owned())
}

/// Prints `source` as `path` would.
pub(super) fn print(source: Source, matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    input::deliver_path(input::with_geometry(source, matches)?, matches, warnings)
}

/// The file of `-o` and its format, if its name asks for a picture and `--format svg` does not ask for bare outlines.
pub(super) fn picture_target(matches: &ArgMatches) -> Option<(&Path, PictureFormat)> {
    let is_bare = matches.read::<PathOptions>().is_ok_and(|options| options.format == Some(PathFormat::Svg));
    let named =
        output::target(matches).filter(|_| !is_bare).and_then(|path| Some((path, PictureFormat::of(path).ok()?)));
    // A `.tex` file holds the path in the notation that is asked for.
    named.filter(|(_, format)| *format != PictureFormat::Tex)
}

/// Refuses an output that would overwrite one of `fonts`, or a curve that is read.
pub(super) fn spare_inputs(matches: &ArgMatches, fonts: &[Font]) -> Result<()> {
    refuse_overwrite(
        output::target(matches),
        fonts.iter().filter_map(Font::path).chain(curves(matches).map(PathBuf::as_path)),
    )
}
