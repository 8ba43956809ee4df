use fairline::Image;

use crate::Desk;

const SERIES: &str = "x,y\n0,0\n1,10\n4,5\n";
const DOCUMENT: &str =
    r#"<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10"><rect width="10" height="10"/></svg>"#;

fn drawn(desk: &Desk, arguments: &str) -> Image {
    desk.prints(&format!("render {arguments} -o out.png"));
    Image::open(desk.path().join("out.png")).unwrap()
}

#[test]
fn one_side_keeps_the_proportions() {
    let desk = Desk::with(&[
        ("a.csv", SERIES),
        ("a.svg", DOCUMENT),
        ("a.toml", "width = 100\nheight = 200\n[[draw]]\ndata = 'a.csv'"),
    ]);
    let cases = [
        ("a.csv", (800, 500)),
        ("a.csv --width 80", (80, 50)),
        ("a.csv --height 50 --scale 2", (160, 100)),
        ("a.svg", (20, 10)),
        ("a.svg --height 30", (60, 30)),
        ("a.svg --width 30 --height 30", (30, 30)),
        ("a.toml --width 30", (30, 60)),
    ];
    for (arguments, size) in cases {
        let image = drawn(&desk, arguments);
        assert_eq!((image.width(), image.height()), size, "{arguments}");
    }
}

#[test]
fn y_points_up_in_a_table_and_down_in_path_data() {
    let desk = Desk::with(&[("a.csv", "x,y\n0,1\n4,1\n")]);
    let rows = |input: &str| {
        let image = drawn(&desk, &format!("{input} --view 0,0,4,4 --width 8 --height 8 --stroke black"));
        (0..8).filter(|&y| image.pixel(4, y) == Some([0, 0, 0, 255])).collect::<Vec<_>>()
    };
    assert_eq!([rows("a.csv"), rows("--d M0,1H4")], [[5, 6], [1, 2]]);
}

#[test]
fn a_batch_goes_on_past_a_bad_file_and_says_so() {
    let desk = Desk::with(&[
        ("in/a.csv", SERIES),
        ("in/bad.csv", "x,y\n1,1\n2,two\n3,3"),
        ("in/deep/c.svg", DOCUMENT),
        ("in/notes.md", "words"),
    ]);
    let outcome = desk.run("render in --out-dir out --width 40");
    assert!(
        outcome.status == Some(2) && outcome.said.contains("bad.csv:3") && outcome.said.contains("1 of 3"),
        "{}",
        outcome.said
    );
    assert_eq!(
        ["a", "bad", "deep/c", "notes"].map(|name| desk.path().join(format!("out/{name}.png")).exists()),
        [true, false, true, false]
    );
}

#[test]
fn outputs_that_would_collide_are_refused() {
    let desk = Desk::with(&[
        ("a.csv", SERIES),
        ("a.svg", DOCUMENT),
        ("f.toml", "[[draw]]\nsvg = 'a.svg'"),
        ("a.toml", "[[draw]]\nsvg = 'a.svg'"),
    ]);
    desk.refuses("render a.csv a.svg --out-dir out", "both");
    desk.refuses("render a.svg --out-dir . --format svg", "a.svg");
    desk.refuses("render f.toml -o a.svg", "a.svg");
    desk.refuses("render a.toml --out-dir . --format svg", "a.svg");
    desk.refuses("render a.csv a.svg -o out.png", "--out-dir");
    desk.refuses("render a.csv -o out.jpg", "`.png`");
    desk.refuses("render a.svg --stroke red -o out.png", "does not apply");
}

#[test]
fn numbered_frames_are_the_stills() {
    let (desk, moving) = (Desk::with(&[("a.csv", SERIES)]), "a.csv --width 80 --marker length --duration 1 --fps 3");
    desk.prints(&format!("render {moving} --out-dir frames --frames"));
    let frames = [0, 1, 2].map(|frame| Image::open(desk.path().join(format!("frames/a-00{frame}.png"))).unwrap());
    assert!(
        frames[0] == drawn(&desk, moving)
            && frames[2] == drawn(&desk, &format!("{moving} --frame 2"))
            && frames[0] != frames[2]
    );
    desk.refuses(&format!("render {moving} --frame 3 -o out.png"), "from 0 to 2");
}

#[test]
fn a_figure_in_its_markdown_fence_is_not_taken_for_a_table() {
    let desk = Desk::with(&[("f", "```toml\ntitle = 'A'\ndraw = [\n  { line = [0, 0, 1, 1] },\n]\n```\n")]);
    desk.refuses("render f -o a.svg", "f:1:");
}
