//! The arguments that every command with an INPUT shares.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches};

use super::{Status, args, output, progress};
use crate::files::{open, refuse_overwrite};
use crate::flags::{Flags, STRICT};
use crate::options::Options;
use crate::shape::ShapeOptions;
use crate::source::recognise::is_path_data;
use crate::source::{GeometryOptions, Listing, PathFormat, PathOptions, PictureFormat, Source};
use crate::spline::SplineOptions;
use crate::svg::DocumentOptions;
use crate::table::TableOptions;
use crate::{Error, Result, Warning, Warnings};

/// INPUT and `--d`.
pub(super) fn arguments() -> [Arg; 2] {
    let help = "A table of points, SVG path data, an SVG document or a figure file; `-` for standard input";
    let data = Arg::new("d")
        .long("d")
        .value_name("PATH-DATA")
        .conflicts_with("input")
        .help("Path data to use in place of INPUT");
    [args::path("input", "INPUT", help).required_unless_present("d"), data]
}

/// `--strict`.
pub(super) fn strict() -> Arg {
    args::flag(&STRICT)
}

/// The flags that say how an input is read.
pub(super) fn reading_flags() -> impl Iterator<Item = Arg> {
    let flags = args::flags::<SplineOptions>("Splines").chain(args::flags::<TableOptions>("Tables"));
    [strict()].into_iter().chain(flags).chain(args::flags::<DocumentOptions>("SVG documents"))
}

/// All the arguments of a command that works on an input's curves, but for its own and `-o`.
pub(super) fn geometry_arguments() -> impl Iterator<Item = Arg> {
    arguments().into_iter().chain(geometry_flags()).chain(reading_flags())
}

pub(super) fn geometry_flags() -> impl Iterator<Item = Arg> {
    args::flags::<GeometryOptions>("Coordinates and numbers")
}

/// The operations on shapes.
pub(super) fn shape_flags() -> impl Iterator<Item = Arg> {
    let operand = |name, help| args::path(name, "INPUT", help).long(name).action(ArgAction::Append);
    let operands = [
        operand("subtract", "Takes the shape of this input, or of this path data, away"),
        operand("intersect", "Keeps only what is also in the shape of this input"),
    ];
    args::flags::<ShapeOptions>("Operations on shapes")
        .chain(operands.map(|arg| arg.help_heading("Operations on shapes")))
}

/// The file at `path`, or standard input.
pub(super) fn open(path: &Path) -> Result<Source> {
    if path != Path::new("-") {
        return Source::open(path);
    }
    if std::io::stdin().is_terminal() {
        progress::hide();
    }
    let name = "standard input";
    Source::from_bytes(open::read_stream(std::io::stdin().lock(), 0, name.as_ref())?, name)
}

/// A second input, which may also be path data itself: what starts like that and is no file.
pub(super) fn open_other(path: &Path) -> Result<Source> {
    match path.to_str().filter(|text| is_path_data(text) && text.contains([' ', ',', '-']) && !path.exists()) {
        Some(data) => Source::from_svg_path(data),
        None => open(path),
    }
}

/// The paths that were given for the argument `id`, which the command need not have.
pub(super) fn paths<'a>(matches: &'a ArgMatches, id: &str) -> impl Iterator<Item = &'a PathBuf> + use<'a> {
    matches.try_get_many::<PathBuf>(id).ok().flatten().into_iter().flatten()
}

/// The source of INPUT or `--d`, with the flags for reading it. An output that would overwrite it is refused.
pub(super) fn source(matches: &ArgMatches) -> Result<Source> {
    let (table, spline, document) = (matches.read()?, matches.read()?, matches.read()?);
    let source = match paths(matches, "input").next() {
        Some(path) => open(path)?,
        None => Source::from_svg_path(matches.get_one::<String>("d").map_or("", String::as_str))?,
    };
    let source = source.table(table).spline(spline).document(document);
    if let Some(target) = output::target(matches).filter(|target| target.exists()) {
        let named =
            ["input", "subtract", "intersect", "crossings"].into_iter().flat_map(|id| paths(matches, id)).cloned();
        refuse_overwrite([target], named.chain(source.files().unwrap_or_default()))?;
    }
    Ok(source)
}

/// `source` with the flags of [`geometry_flags`].
pub(super) fn with_geometry(source: Source, matches: &ArgMatches) -> Result<Source> {
    Ok(source.geometry(matches.read()?))
}

/// `source` with the flags of [`shape_flags`].
pub(super) fn with_shape(source: Source, matches: &ArgMatches) -> Result<Source> {
    let operands = |id| paths(matches, id).map(|path| open_other(path)).collect::<Result<_>>();
    matches.shaped(source, operands("subtract")?, operands("intersect")?)
}

/// Sends `listing` to the target of `-o`.
pub(super) fn deliver(listing: &Listing, matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let is_picture = |target: &&Path| PictureFormat::of(target).is_ok_and(|format| format != PictureFormat::Tex);
    warnings.extend(output::unwritten_format(matches).or_else(|| {
        let message =
            format!("{} will hold text, and not a picture", output::target(matches).filter(is_picture)?.display());
        Some(Warning::new(message).with_help("`fairline render` draws PNG, SVG and PDF"))
    }));
    send(listing, matches, warnings)
}

/// Sends the curves of `source` to the target of `-o`, with the flags of [`shape_flags`] and those of a path.
pub(super) fn deliver_path(source: Source, matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let options: PathOptions = output::options(matches)?;
    let source = with_shape(source, matches)?;
    if output::extension(matches) == "pdf" && options.given().is_empty() {
        let picture = source.outline_picture(warnings)?;
        let mut pdf = Vec::new();
        picture
            .write(&mut pdf, PictureFormat::Pdf, warnings)
            .map_err(|cause| Error::unwrap_io("write", "the PDF".as_ref(), cause))?;
        matches.enforce_strict(warnings)?;
        return output::deliver(matches, |out| out.write_all(&pdf)).map(|()| Status::Done);
    }
    if let (Some(target), None, "tex") = (output::target(matches), options.format, &*output::extension(matches)) {
        let warning = Warning::new(format!("{} will hold path data, which TeX cannot read", target.display()));
        warnings.push(warning.with_help("add `--format tikz`; or `fairline render` writes a whole picture"));
    }
    let listing = source.path(&options, warnings)?;
    let is_as_named = options.format == Some(PathFormat::Svg) && output::extension(matches) == "svg";
    if is_as_named { send(&listing, matches, warnings) } else { deliver(&listing, matches, warnings) }
}

fn send(listing: &Listing, matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    matches.enforce_strict(warnings)?;
    output::deliver(matches, |out| listing.write(out)).map(|()| Status::Done)
}
