//! The commands and figures that the README and the docs show really run, and their links lead somewhere.

use std::fs;
use std::path::PathBuf;

use crate::{Desk, words};

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir("docs")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "md"));
    docs.chain(["README.md".into()]).map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// The language and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// Runs a pipeline of fairline commands, perhaps fed by `printf` or `echo` and perhaps sent to a file.
fn run(desk: &Desk, line: &str) {
    let line = line.split("  # ").next().unwrap();
    // A command that is shown to fail is followed by `|| echo`.
    let (line, fails) = line.split_once(" || ").map_or((line, false), |(line, _)| (line, true));
    let (mut words, mut text) = (words(line), String::new());
    let target = words.iter().position(|word| word == ">").map(|arrow| words.split_off(arrow).remove(1));
    for stage in words.split(|word| word == "|") {
        let stage: Vec<&str> = stage.iter().map(String::as_str).collect();
        text = match stage[..] {
            ["printf" | "echo", format] => format.replace(r"\n", "\n"),
            ["fairline", ref arguments @ ..] | ["cargo", "run", "--release", "--", ref arguments @ ..] => {
                let outcome = desk.pipe(arguments, &text);
                assert_eq!(outcome.status, Some(i32::from(fails)), "{line}: {}", outcome.said);
                outcome.out
            }
            _ => text,
        };
    }
    target.into_iter().for_each(|name| fs::write(desk.path().join(name), &text).unwrap());
}

#[test]
fn every_command_and_figure_in_the_manual_runs() {
    let mut count = 0;
    for (path, page) in pages() {
        let desk = Desk::with(&[]);
        for folder in ["target", "src", "figures"] {
            fs::create_dir(desk.path().join(folder)).unwrap();
        }
        fs::copy("examples/split.toml", desk.path().join("figures/split.toml")).unwrap();
        for folder in ["examples", "golden/testing"] {
            fs::create_dir_all(desk.path().join(folder)).unwrap();
            for file in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file()) {
                fs::copy(&file, desk.path().join(&file)).unwrap();
            }
        }
        for (language, text) in blocks(&page) {
            if language == "toml" && text.contains("draw") {
                fs::write(desk.path().join("figure.toml"), text).unwrap();
                let outcome = desk.run("render figure.toml --strict -o figure.svg");
                assert_eq!(outcome.status, Some(0), "{}: {}", path.display(), outcome.said);
            }
            for line in text.replace("\\\n", " ").lines().filter(|_| language == "sh") {
                match words(line).iter().map(String::as_str).collect::<Vec<_>>()[..] {
                    ["mkdir", .., folder] => fs::create_dir_all(desk.path().join(folder)).unwrap(),
                    // The editor and a review run until they are stopped.
                    ["fairline", "edit" | "review", ..] => {}
                    _ => run(&desk, line),
                }
                count += 1;
            }
        }
    }
    assert!(count > 40, "only {count} commands were found");
}

#[test]
fn every_link_in_the_manual_leads_to_a_file() {
    for (path, page) in pages() {
        let targets = page.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.is_empty() && !target.contains("://")) {
            assert!(path.parent().unwrap().join(target).exists(), "{}: {target}", path.display());
        }
    }
}

#[test]
fn the_manual_states_every_limit() {
    let page = fs::read_to_string("docs/limits.md").unwrap();
    let limits: Vec<_> =
        include_str!("../../src/limits.rs").lines().filter_map(|line| line.strip_prefix("pub const ")).collect();
    for limit in &limits {
        let (name, value) = (limit.split(':').next().unwrap(), limit.rsplit(' ').next().unwrap().trim_end_matches(';'));
        assert!(
            page.contains(&format!("| `{name}` | {} |", value.trim_end_matches(".0").replace('_', ","))),
            "{limit}"
        );
    }
    assert_eq!(limits.len(), page.matches("\n| `").count());
}
