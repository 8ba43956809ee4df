//! `fairline mesh`.

use clap::{ArgMatches, Command};

use super::{Status, args, help, input, output};
use crate::flags::Flags;
use crate::mesh::{MeshFormat, MeshOptions};
use crate::{Error, Result, Warnings};

const EVERYDAY: &[&str] = &["output", "d", "format", "stroke-width", "fill-rule", "tolerance"];

pub(super) fn command() -> Command {
    let command = Command::new("mesh")
        .about("Writes triangles for the fill or the stroke")
        .arg(args::output("The file to write: .obj, .stl or .json"))
        .arg(args::choice::<MeshFormat>(
            "format",
            "The kind of file. Default: the extension of the output, or else json",
        ))
        .args(args::flags::<MeshOptions>("Fill or stroke"))
        .args(input::geometry_arguments())
        .after_help(help::examples(&[
            "fairline mesh logo.svg -o logo.stl",
            "fairline mesh route.csv --stroke-width 0.5 -o route.obj",
        ]));
    help::everyday(command, EVERYDAY)
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let extension = output::target(matches).map(|target| target.extension().unwrap_or_default().to_string_lossy());
    let format = matches.chosen("format")?.map_or_else(|| extension.as_deref().unwrap_or("json").parse(), Ok);
    let format = format.map_err(|_| {
        Error::usage("the name of the output does not say what kind of mesh to write")
            .with_help("end it in `.obj`, `.stl` or `.json`, or give `--format`")
    })?;
    let source = input::with_geometry(input::source(matches)?, matches)?;
    let listing = source.mesh(&matches.read()?, format, warnings)?;
    input::deliver(&listing, matches, warnings)
}
