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
