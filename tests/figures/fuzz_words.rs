//! Labels, chapters of a book and files of rules, put together at random, end in a result or an error with its place.

use fairline::Warnings;
use fairline::check::{CheckOptions, Checker};
use fairline::figure::FigureFile;
use serde_json::json;

use crate::rounds::rounds;

/// Up to `most` of the `pieces`, between which stands `¦`.
fn jumble(pieces: &str, most: usize, seed: usize) -> String {
    let (pieces, mut random): (Vec<_>, _) = (pieces.split('¦').collect(), fastrand::Rng::with_seed(seed as u64));
    (0..random.usize(1..=most)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

#[test]
fn any_label_is_set_or_refused() {
    let pieces = concat!(
        r"$¦$¦$x¦y$¦{¦}¦_¦^¦\¦\\¦ ¦a¦é¦אב¦😀¦1¦%¦&¦#¦*¦<b>¦{i}¦{i-9}¦{x}¦{t}¦{j}¦{=¦{=1/0}¦{=pi:.3}¦:.99}¦\alpha¦\frac¦",
        r"\sqrt¦[¦]¦\left(¦\right)¦\hat¦\sum¦\text{¦\verb|¦|¦\begin{matrix}¦\end{matrix}¦\begin{alignedat}{2}¦",
        r"\end{alignedat}¦\cancel¦\overbrace¦\xrightarrow¦\rule{1em}{9em}¦\kern¦9999999em¦\color{red}¦\def\a¦\a¦\$¦",
        "\n",
    );
    let mut set = 0;
    for round in rounds(300) {
        let text = jumble(pieces, 9, round);
        let text = if round % 2 == 0 { format!("${text}$") } else { text };
        let key = ["label", "point-labels"][round / 2 % 2];
        let toml = format!("[[draw]]\npoints = [[0, 0], [1, 1]]\n{key} = {}", json!(text));
        let draw = || {
            let scene = FigureFile::parse(&toml, ".")?.animation(&mut Warnings::new())?.frame(0)?;
            scene.to_tikz(&mut Warnings::new()).and(scene.to_svg())
        };
        match std::panic::catch_unwind(draw).unwrap_or_else(|_| panic!("{toml}")) {
            Ok(svg) => set += usize::from(roxmltree::Document::parse(&svg).inspect_err(|_| panic!("{toml}")).is_ok()),
            Err(error) => assert!(error.place().line().is_some(), "{toml}\n{error}"),
        }
    }
    assert!(set > 50, "{set}");
}

#[test]
fn any_chapter_keeps_what_is_no_figure() {
    let pieces = "\n¦\n¦\r\n¦> ¦- ¦  ¦\t¦```¦~~~¦````¦fairline¦\n```fairline\n¦[[draw]]\nline = [0, 0, 1, 1]\n¦\n```\n¦\
        \n```fairline\n[[draw]]\nline = [0, 0, 1, 1]\n```\n¦,interactive¦{{¦}}¦#include¦{{#include a.md}}¦:1:2¦\\¦é¦[^a]: ¦<div>";
    let (folder, mut drawn) = (tempfile::tempdir().unwrap(), 0);
    for round in rounds(300) {
        let content = jumble(pieces, 10, round);
        let chapter = json!({ "Chapter": { "content": content, "source_path": "a.md" } });
        let input = json!([{ "root": folder.path(), "config": {} }, { "items": [chapter] }]);
        match fairline::mdbook::preprocess(input.to_string().as_bytes(), &mut Warnings::new()) {
            Ok(output) if output.contains("<figure") => drawn += 1,
            Ok(output) => assert_eq!(output, input[1].to_string()),
            Err(error) => assert!(error.place().line().is_some(), "{content:?}\n{error}"),
        }
    }
    assert!(drawn > 20, "{drawn}");
}

#[test]
fn any_file_of_rules_is_followed_or_refused() {
    let pieces = "\nthreshold = ¦\nallow = ¦\nignore = ¦\nmetric = ¦\nallow-size = ¦\n[[rule]]\nfiles = ¦'¦[¦]¦,¦1¦-1¦\
        4294967295¦1e99¦nan¦'5%'¦'1e9%'¦'*'¦'{a,'¦'**/é'¦[0, 0, 4294967295, 1]¦'1,2,3,4'¦'perceptual'¦true¦{}¦\nallow = 1";
    let (folder, mut followed) = (tempfile::tempdir().unwrap(), 0);
    let [sources, goldens] = ["s", "g"].map(|name| folder.path().join(name));
    for (folder, shade) in [(&sources, 0), (&goldens, 99)] {
        std::fs::create_dir(folder).unwrap();
        fairline::Image::from_rgba(2, 2, vec![shade; 16]).unwrap().save(folder.join("a.png")).unwrap();
    }
    for round in rounds(300) {
        let rules = format!("[[rule]]\nfiles = '*'{}", jumble(pieces, 6, round));
        std::fs::write(goldens.join("rules.toml"), &rules).unwrap();
        match Checker::new().check(&sources, &goldens, &CheckOptions::new(), &mut Warnings::new()) {
            Ok(report) => followed += report.entries().len(),
            Err(error) => assert!(error.place().line().is_some(), "{rules}\n{error}"),
        }
    }
    assert!(followed > 0);
}
