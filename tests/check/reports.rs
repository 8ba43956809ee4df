//! The artifacts, and the HTML, JUnit and Markdown reports. The views of the page are tested in `tests/browser`.

use crate::{mixed, png};

#[test]
fn artifacts_are_kept_for_failures_and_only_while_they_fail() {
    let folder = mixed();
    folder.run("check s --golden g --artifacts out", 1);
    assert_eq!(
        folder.list("out"),
        ["deep/changed.actual.png", "deep/changed.diff.png", "deep/changed.expected.png", "new.v2.actual.png"]
    );
    assert_eq!(folder.read("out/deep/changed.expected.png"), png(0));
    assert_eq!(folder.read("out/deep/changed.actual.png"), png(3));
    folder.write("s/deep/changed.png", &png(0));
    folder.run("check s --golden g --artifacts out", 1);
    assert_eq!(folder.list("out"), ["new.v2.actual.png"]);
}

#[test]
fn junit_has_a_case_for_each_file_with_its_outcome() {
    let folder = mixed();
    folder.write("s/R&D's.png", b"");
    folder.run("check s --golden g --junit reports/r.xml", 2);
    let text = String::from_utf8(folder.read("reports/r.xml")).unwrap();
    let document = roxmltree::Document::parse(&text).unwrap();
    let totals = ["tests", "failures", "errors"].map(|name| document.root_element().attribute(name).unwrap());
    assert_eq!(totals, ["5", "3", "1"]);
    let cases = document.descendants().filter(|node| node.has_tag_name("testcase")).map(|case| {
        (case.attribute("name").unwrap(), case.first_element_child().map_or("", |outcome| outcome.tag_name().name()))
    });
    assert_eq!(
        cases.collect::<Vec<_>>(),
        [
            ("R&D's.png", "error"),
            ("deep/changed.png", "failure"),
            ("new.v2.png", "failure"),
            ("gone.png", "failure"),
            ("same.png", "")
        ]
    );
}

#[test]
fn the_reports_have_the_same_bytes_on_any_number_of_threads() {
    let folder = mixed();
    let reports = |threads| {
        let said =
            folder.run(&format!("check s --golden g --json --report r.html --junit r.xml --threads {threads}"), 1);
        (said, folder.read("r.html"), folder.read("r.xml"))
    };
    assert!(reports(1) == reports(4));
}

#[test]
fn the_reports_are_written_though_the_artifacts_cannot_be() {
    let folder = mixed();
    folder.write("out/deep", b"a file where a folder is needed");
    assert!(folder.run("check s --golden g --artifacts out --report r.html --junit r.xml", 2).contains("out/deep"));
    assert!(["r.html", "r.xml"].iter().all(|name| String::from_utf8(folder.read(name)).unwrap().contains("gone.png")));
}

#[test]
#[cfg(unix)]
fn names_stay_text_in_markdown() {
    use pulldown_cmark::{Event, Options, Parser, Tag};

    let names = ["<img src=x>.png", "[a](b) @team #1.png", "`` *b* `.png", "`c|d.png", "e&amp;~~f~~.png"];
    let folder = mixed();
    names.iter().for_each(|name| folder.write(&format!("s/{name}"), &png(2)));
    folder.write("g/```.png", &png(2));
    folder.run("check s --golden g --markdown r.md", 1);
    let text = String::from_utf8(folder.read("r.md")).unwrap();
    let events: Vec<_> = Parser::new_ext(&text, Options::all()).collect();
    for name in names.into_iter().chain(["```.png", "deep/changed.png", "notes.md"]) {
        assert!(events.contains(&Event::Code(name.into())), "{name}\n{text}");
    }
    let is_markup = |event: &Event| {
        matches!(event, Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Link { .. } | Tag::Emphasis))
    };
    assert!(!events.iter().any(is_markup), "{text}");
}
