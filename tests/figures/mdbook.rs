use fairline::Warnings;
use fairline::mdbook::preprocess;
use serde_json::{Value, json};

/// What mdBook would send, with the chapter one level down.
fn book(list: &str, content: &str) -> Value {
    let chapter =
        json!({ "Chapter": { "name": "Inner", "content": content, "source_path": "part/inner.md", "number": null } });
    json!([{ "root": ".", "config": { "book": { "src": null } } }, { list: ["Separator", { "Chapter": { "content": "", "sub_items": [chapter] } }] }])
}

fn run(input: &Value) -> fairline::Result<Value> {
    preprocess(input.to_string().as_bytes(), &mut Warnings::new()).map(|output| serde_json::from_str(&output).unwrap())
}

#[test]
fn only_fairline_blocks_change_in_either_version_of_the_book() {
    let quoted = "````md\n```fairline\nnot a figure\n```\n````\n";
    for list in ["sections", "items"] {
        let input = book(
            list,
            &format!("> Before\n> ```fairline\n> [[draw]]\n> line = [0, 0, 1, 1]\n> ```\n> After\n\n{quoted}"),
        );
        let mut output = run(&input).unwrap();
        let pointer = format!("/{list}/1/Chapter/sub_items/0/Chapter/content");
        let content =
            std::mem::replace(output.pointer_mut(&pointer).unwrap(), input[1].pointer(&pointer).unwrap().clone());
        let lines: Vec<&str> = content.as_str().unwrap().lines().collect();
        assert!(lines[1].starts_with("> <figure") && lines[1].contains("<path") && lines[1].ends_with("</figure>"));
        assert_eq!([lines[0], lines[2], lines[3]], ["> Before", "> ", "> After"]);
        assert!(content.as_str().unwrap().ends_with(quoted));
        assert_eq!(output, input[1]);
    }
}

#[test]
fn an_error_names_the_chapter_and_its_line() {
    let error = run(&book("items", "# Title\n\n```fairline\n[[draw]]\nlien = [0, 0, 1, 1]\n```\n")).unwrap_err();
    assert!(error.place().file().unwrap().ends_with("inner.md"));
    assert_eq!(error.place().line(), Some(5));
}

const LINE: &str = "alt = 'A [line]'\n[[draw]]\nline = [0, 0, 1, 1]\n";

/// The chapter `content` as `renderer` gets it, in a book that has `files` beside that chapter.
fn chapter(
    content: &str,
    files: &[(&str, &str)],
    renderer: &str,
) -> (fairline::Result<String>, Warnings, tempfile::TempDir) {
    let (root, mut warnings, mut input) = (tempfile::tempdir().unwrap(), Warnings::new(), book("items", content));
    std::fs::create_dir_all(root.path().join("src/part")).unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(root.path().join("src/part").join(name), text).unwrap());
    (input[0]["root"], input[0]["renderer"]) = (json!(root.path()), json!(renderer));
    let content = preprocess(input.to_string().as_bytes(), &mut warnings).map(|output| {
        let output: Value = serde_json::from_str(&output).unwrap();
        output.pointer("/items/1/Chapter/sub_items/0/Chapter/content").unwrap().as_str().unwrap().to_owned()
    });
    (content, warnings, root)
}

#[test]
fn included_figures_are_drawn() {
    let block = format!("```fairline\n{LINE}```\n");
    let files = [("f.toml", LINE), ("more.md", &block), ("plain.md", "Words")];
    let direct = chapter(&block, &[], "html").0.unwrap();
    for content in ["```fairline\n{{#include f.toml}}\n```\n", "{{#include more.md}}"] {
        let (drawn, warnings, _) = chapter(content, &files, "html");
        assert_eq!((drawn.unwrap(), warnings.is_empty()), (direct.clone(), true));
    }
    for left in ["{{#include plain.md}}", r"\{{#include more.md}}"] {
        assert_eq!(chapter(left, &files, "html").0.unwrap(), left);
    }
}

#[test]
fn an_include_that_cannot_be_followed_says_what_to_add() {
    let block = format!("```fairline\n{LINE}```\n");
    let files = [("f.toml", LINE), ("more.md", &block)];
    let (_, warnings, _) = chapter("{{#include more.md:1:5}}", &files, "html");
    assert!(warnings.iter().next().unwrap().help().unwrap().contains(r#"after = ["links"]"#));
    let error = chapter("```fairline\n{{#include f.toml:2:}}\n```\n", &files, "html").0.unwrap_err();
    assert!(error.help().unwrap().contains(r#"after = ["links"]"#));
}

#[test]
fn a_renderer_for_print_gets_a_link_to_a_file() {
    for (renderer, start) in [("latex", "%PDF"), ("typst", "<svg")] {
        let (content, _, root) = chapter(&format!("```fairline\n{LINE}```\n"), &[], renderer);
        let file = std::fs::read_dir(root.path().join("book/fairline")).unwrap().next().unwrap().unwrap();
        let content = content.unwrap();
        assert!(content.starts_with(r"![A \[line\]](<") && content.contains(file.file_name().to_str().unwrap()));
        assert!(std::fs::read(file.path()).unwrap().starts_with(start.as_bytes()));
        let below_words = chapter(&format!("words\n```fairline\tinteractive\n{LINE}```\n"), &[], renderer).0.unwrap();
        assert!(below_words.starts_with("words\n\n!["), "{below_words}");
    }
}

#[test]
fn an_interactive_figure_holds_its_text_and_its_files_and_needs_its_script() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir_all(folder.path().join("src/part")).unwrap();
    std::fs::write(folder.path().join("src/a.csv"), "0,0\n1,1\n").unwrap();
    let mut input = book("items", "```fairline,interactive\n# \"<{{a}}>\"\n\n[[draw]]\ndata = '../a.csv'\n```\n");
    input[0]["root"] = json!(folder.path());
    let content = |input: &Value| {
        run(input).map(|book| book["items"][1]["Chapter"]["sub_items"][0]["Chapter"]["content"].clone())
    };
    assert_eq!(content(&input).unwrap_err().place().line(), Some(1));

    std::fs::write(folder.path().join("src/element.js"), "").unwrap();
    input[0]["config"]["preprocessor"] = json!({ "fairline": { "element": "element.js" } });
    let html = content(&input).unwrap().as_str().unwrap().to_owned();
    let source = "source=\"# &#34;&#60;&#123;&#123;a}}&#62;&#34;&#10;&#10;[[draw]]&#10;data = '../a.csv'&#10;\"";
    for part in [r#"src="../element.js""#, source, "../a.csv&#34;:&#34;data:;base64,MCwwCjEsMQo=", "</svg>"] {
        assert!(html.lines().next().unwrap().contains(part), "{part} is not in {html}");
    }
    input[0]["renderer"] = json!("epub");
    assert!(!content(&input).unwrap().as_str().unwrap().contains("<fairline-figure"));
}

#[test]
fn a_figure_that_mdbook_will_include_later_is_named_and_one_shown_as_code_is_left_alone() {
    let (block, outside) = (format!("```fairline\n{LINE}```\n"), tempfile::tempdir().unwrap());
    std::fs::write(outside.path().join("README.md"), &block).unwrap();
    let files =
        [("more.md", block.as_str()), ("outer.md", "{{#include more.md}}"), ("loop.md", "{{#include loop.md}}")];
    let beyond = format!("{{{{#include {}}}}}", outside.path().join("README.md").display());
    let cases = [
        ("{{#include outer.md}}", true),
        ("{{#rustdoc_include more.md}}", true),
        (&beyond, cfg!(unix)),
        ("{{#include loop.md}}", false),
        ("````md\n{{#include more.md}}\n````\n", false),
    ];
    for (content, is_named) in cases {
        let (left, warnings, _) = chapter(content, &files, "html");
        assert_eq!((left.unwrap().as_str(), !warnings.is_empty()), (content, is_named));
    }
}
