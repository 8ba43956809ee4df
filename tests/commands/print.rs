//! Sizes on paper, PDF and TikZ. `tests/browser/print.test.js` has Poppler and TeX draw them.

use std::fs;

use crate::Desk;

const FIGURE: &str = "title = 'Arch'\nalt = 'An arch'\n[[draw]]\npoints = [[0, 0], [2, 2], [4, 0]]\nlabel = 'HH'\n";
const PLATE: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="2in" viewBox="0 0 1000 508"><rect x="100" y="100" width="500" height="250"/></svg>"#;

fn desk() -> Desk {
    Desk::with(&[("f.toml", FIGURE), ("plate.svg", PLATE), ("t.csv", "x,y\n0,0\n40,30\n100,10\n")])
}

/// The file that `line` writes, without a word of complaint.
fn written(desk: &Desk, line: &str, name: &str) -> Vec<u8> {
    let outcome = desk.run(&format!("{line} -o {name}"));
    assert_eq!((outcome.status, &*outcome.said), (Some(0), ""), "{line}");
    fs::read(desk.path().join(name)).unwrap()
}

fn text(desk: &Desk, line: &str, name: &str) -> String {
    String::from_utf8_lossy(&written(desk, line, name)).into_owned()
}

/// The numbers between the first `start` and the next `end`.
fn numbers(text: &str, start: &str, end: char) -> Vec<f64> {
    let part = text.split_once(start).unwrap_or_else(|| panic!("no {start}")).1.split(end).next().unwrap();
    part.split(|c: char| !c.is_ascii_digit() && !".-".contains(c)).filter_map(|word| word.parse().ok()).collect()
}

fn assert_near(found: &[f64], wanted: &[f64]) {
    let is_near = found.len() == wanted.len() && found.iter().zip(wanted).all(|(a, b)| (a - b).abs() < 2e-3);
    assert!(is_near, "{found:?}, not {wanted:?}");
}

const POINTS_PER_MM: f64 = 72.0 / 25.4;

#[test]
fn a_size_on_paper_is_exact_in_every_format() {
    let desk = desk();
    let line = "render f.toml --width 84mm --height 2in";
    assert!(text(&desk, line, "a.svg").contains(r#"width="84mm" height="50.8mm""#));
    assert_near(&numbers(&text(&desk, line, "a.pdf"), "/MediaBox", ']'), &[0.0, 0.0, 84.0 * POINTS_PER_MM, 144.0]);
    assert_near(
        &numbers(&text(&desk, line, "a.tex"), "\\useasboundingbox", ';'),
        &[0.0, 0.0, 84.0 * POINTS_PER_MM, 144.0],
    );
}

#[test]
fn labels_keep_their_size_whatever_the_width() {
    let desk = Desk::with(&[(
        "f.toml",
        "label-size = '9pt'\n[[draw]]\nline = [0, 0, 4, 2]\n[[draw]]\nnote = 'HH'\nat = [2, 1]",
    )]);
    for width in ["60mm", "17cm"] {
        let line = format!("render f.toml --width {width}");
        // 9 pt is 12 pixels, and an em of DejaVu Sans is 2048 units.
        assert_near(&[numbers(&text(&desk, &line, "a.svg"), "matrix(", ')')[0] * 2048.0], &[12.0]);
        assert!(text(&desk, &line, "a.tex").contains(r"\fontsize{9bp}"));
    }
    let cramped = desk.run("render f.toml --width 15mm --axes --title Long -o a.pdf");
    assert!(cramped.said.contains("made smaller") && !cramped.said.contains("times"), "{}", cramped.said);
}

#[test]
fn words_that_cannot_keep_their_size_are_named() {
    let figure = "[[draw]]\nline = [0, 0, 4, 2]\n[[draw]]\nnote = '$a+b+c+d+e+f+g+h+i+j$'\nat = [2, 1]";
    let desk = Desk::with(&[("f.toml", figure)]);
    let said = desk.run("render f.toml --width 84mm --label-size 9pt -o a.pdf").said;
    assert!(said.starts_with("warning: to fit its room, `a+b"), "{said}");
    assert!(text(&desk, "render f.toml --width 17cm --label-size 9pt", "a.tex").contains(r"\fontsize{9bp}"));
}

#[test]
fn in_tikz_a_label_hangs_from_the_end_that_is_by_its_point() {
    for (side, anchor) in [("east", "anchor=base west,"), ("west", "anchor=base east,"), ("north", "anchor=base,")] {
        let figure =
            format!("[[draw]]\nline = [0, 0, 4, 2]\n[[draw]]\nnote = 'middle'\nat = [2, 1]\nanchor = '{side}'");
        let tex = text(&Desk::with(&[("f.toml", &figure)]), "render f.toml", "a.tex");
        assert!(tex.contains(anchor), "{tex}");
    }
}

#[test]
fn dpi_sets_the_pixels_of_a_png_and_its_density() {
    let desk = desk();
    for input in ["t.csv --width 2in --height 1in", "plate.svg --width 2in --height 1in"] {
        let png = written(&desk, &format!("render {input} --dpi 254"), "a.png");
        let word = |at: usize| u32::from_be_bytes(png[at..at + 4].try_into().unwrap());
        let density = png.windows(4).position(|name| name == b"pHYs").unwrap() + 4;
        assert_eq!([word(16), word(20), word(density), word(density + 4)], [508, 254, 10_000, 10_000]);
    }
    assert!(!written(&desk, "render f.toml", "a.png").windows(4).any(|name| name == b"pHYs"));
}

#[test]
fn any_size_takes_a_unit_and_a_wrong_one_is_named() {
    let desk = desk();
    assert_eq!(
        written(&desk, "render t.csv --stroke-width 3pt", "a.svg"),
        written(&desk, "render t.csv --stroke-width 4", "b.svg")
    );
    desk.refuses("render t.csv --width 84furlongs -o a.svg", "`84furlongs` is not a length");
    desk.refuses("render t.csv --dpi 0 -o a.png", "dpi");
    desk.refuses("render t.csv --width 900in -o a.png", "at most 32768");
    desk.refuses("render t.csv --units mm --width 5cm -o a.svg", "does not go with");
}

#[test]
fn units_give_each_kind_of_input_its_true_size() {
    let desk = desk();
    // The H of DejaVu Sans is 1138 by 1493 of 2048 units.
    let inputs = [
        ("path t.csv --basis linear", [100.0, 30.0]),
        ("render t.csv --basis linear", [100.0, 30.0]),
        ("path --d 'M5 5h20v10z'", [20.0, 10.0]),
        ("text H --size 204.8", [113.8, 149.3]),
    ];
    for (line, size) in inputs {
        let line = format!("{line} --units mm");
        let svg = text(&desk, &line, "a.svg");
        assert_near(&[numbers(&svg, " width=\"", 'm')[0], numbers(&svg, " height=\"", 'm')[0]], &size);
        assert!(!svg.contains("<rect"), "{line}");
        assert_near(
            &numbers(&text(&desk, &line, "a.pdf"), "/MediaBox", ']')[2..],
            &size.map(|side| side * POINTS_PER_MM),
        );
    }
}

#[test]
fn a_document_gives_its_geometry_in_any_unit_and_keeps_its_size() {
    let desk = desk();
    assert_eq!(desk.prints("path plate.svg --units mm"), "M10 10L60 10L60 35L10 35Z");
    assert_eq!(
        desk.prints("path plate.svg --units cm --offset 5mm --join miter --digits 3"),
        "M6.5 0.5L6.5 4L0.5 4L0.5 0.5Z"
    );
    for command in ["path", "render"] {
        assert!(text(&desk, &format!("{command} plate.svg"), "a.svg").contains(r#"width="100mm" height="50.8mm""#));
    }
}

#[test]
fn a_pdf_is_the_same_on_every_run_and_has_the_title_and_the_description() {
    let desk = desk();
    let pdf = written(&desk, "render f.toml", "a.pdf");
    assert_eq!(pdf, written(&desk, "render f.toml --threads 1", "b.pdf"));
    let pdf = String::from_utf8_lossy(&pdf);
    assert!(pdf.starts_with("%PDF-") && pdf.contains("/Title (Arch)") && pdf.contains("/Alt (An arch)"));
    assert!(!pdf.contains("/Image") && !pdf.contains("Date"));
    assert!(text(&desk, "render f.toml --title 'a) /JS (b'", "a.pdf").contains(r"/Title (a\) /JS \(b)"));
}

#[test]
fn a_document_is_refused_for_print_by_name() {
    let desk = desk();
    for name in ["a.pdf", "a.tex"] {
        desk.refuses(&format!("render plate.svg -o {name}"), "an SVG document cannot be drawn as");
        assert!(!desk.path().join(name).exists());
    }
}

#[test]
fn tikz_keeps_each_style_and_leaves_the_labels_to_tex() {
    let figure = "[[draw]]\nline = [0, 0, 4, 2]\nstroke = '#ff000080'\nstroke-width = 4\ndash = [8, 4]\nlabel = 'up $\\frac{a}{b}$'";
    let tex = text(&Desk::with(&[("f.toml", figure)]), "render f.toml", "a.tex");
    for part in
        ["red,255;green,0;blue,0", "draw opacity=0.502", "line width=3bp", "on 6bp off 3bp", r"{up $\frac{a}{b}$}"]
    {
        assert!(tex.contains(part), "no {part} in {tex}");
    }
}

#[test]
fn words_cannot_become_commands_in_tikz() {
    let desk = Desk::with(&[
        ("a.csv", "\\input{x} 5% & #1 ~,y\n0,0\n1,1\n"),
        ("f.toml", "title = '$\\def\\a{1}\\a$'\nalt = \"a\\n\\\\input{x}^^M\\\\bye\"\n[[draw]]\nline = [0, 0, 1, 1]"),
    ]);
    let tex = text(&desk, "render a.csv --axes", "a.tex");
    assert!(tex.contains(r"5\% \& \#1") && !tex.contains(r"\input"), "{tex}");
    assert!(desk.run("render f.toml -o a.tex").said.contains("drawn as outlines"));
    let tex = fs::read_to_string(desk.path().join("a.tex")).unwrap();
    let is_harmless =
        |line: &str| line.starts_with('%') || !["\\def", "\\input", "\\bye"].iter().any(|it| line.contains(it));
    assert!(tex.lines().all(is_harmless) && !tex.contains("^^"), "{tex}");
}

#[test]
fn a_bare_tikz_path_says_when_it_is_too_large() {
    let desk = desk();
    let said = |flags: &str| desk.run(&format!("path --format tikz {flags}")).said;
    assert_eq!([said("--d 'M0 0L9 9'"), said("t.csv --units mm")], ["", ""]);
    assert!(said("t.csv --basis linear").contains("100 × 30 cm, which is larger than a page"));
    assert!(said("--d 'M0 0H576'").contains("warning: TeX cannot hold"));
}

#[test]
fn a_name_that_promises_another_format_is_not_passed_over() {
    let desk = desk();
    for line in ["path t.csv -o a.dxf", "flatten t.csv -o a.EPS", "text Hi -o a.dxf"] {
        let said = desk.run(line).said;
        assert!(said.contains("does not write") && said.contains("PDF"), "{line}: {said}");
    }
    desk.refuses("render t.csv -o a.eps", "`.pdf`");
    for line in ["path t.csv -o a.tex", "text Hi -o a.tex"] {
        assert!(desk.run(line).said.contains("will hold path data, which TeX cannot read"), "{line}");
    }
    written(&desk, "path t.csv --units mm --format tikz", "a.tex");
    assert!(desk.run("render t.csv --format svg -o a.pdf").said.contains("will be `.svg` inside"));
}

#[test]
fn a_letter_is_defined_once_and_equal_ids_have_equal_outlines() {
    let desk = desk();
    let outlines = |flags: &str| {
        let svg = text(&desk, &format!("render t.csv {flags}"), "a.svg");
        let definitions = svg.split("<path id=").skip(1).map(|rest| rest.split("/>").next().unwrap().to_owned());
        (definitions.collect::<Vec<_>>(), svg.matches("<use").count())
    };
    let ((first, uses), (second, _)) = (outlines("--title banana"), outlines("--title cab --label-size 30"));
    assert_eq!((first.len(), uses, second.len()), (3, 6, 3));
    let id = |definition: &String| definition.split(' ').next().unwrap().to_owned();
    assert_eq!(second.iter().filter(|it| first.contains(it)).count(), 2);
    assert_eq!(second.iter().filter(|it| first.iter().any(|other| id(other) == id(it))).count(), 2);
}

#[test]
fn an_animation_shares_its_letters_among_its_frames() {
    let figure = fs::read_to_string("examples/moving-casteljau.toml").unwrap();
    let svg = text(&Desk::with(&[("f.toml", &figure)]), "render f.toml", "a.svg");
    assert!(
        svg.matches("<use").count() > 10 * svg.matches("<path id=").count() && svg.len() < 200_000,
        "{}",
        svg.len()
    );
}
