use std::fs;

use fairline::Warnings;
use fairline::figure::FigureFile;

use crate::animation;

#[test]
fn each_fault_is_shown_at_its_place() {
    let cases = [
        ("[[draw]]\nline = [0, 0, 1, 1]\nstroke-widht = 2", (3, 1), "did you mean `stroke-width`"),
        ("titel = 'a'", (1, 1), "did you mean `title`"),
        ("[[draw]]\nd = 'M0 0h1'\ntheme = 'dark'", (3, 1), "at the top of the file"),
        ("[[draw]]\nd = 'M0 0h1'\nalpha = 1", (3, 1), "does not apply to path data"),
        ("[[draw]]\nd = 'M0 0h1'\nshow = ['pionts']", (3, 8), "did you mean `points`"),
        ("[[draw]]\nd = 'M0 0h1'\nstroke-width = true", (3, 16), "expected a number"),
        ("[[draw]]\nd = 'M0 0h1'\nstroke-width = -1", (3, 16), "`stroke-width` must be at least 0"),
        ("[[draw]]\nd = 'M0 0 L1 x'", (2, 14), "expected a number"),
        ("[[draw]]\ny = '2 * sni(x)'", (2, 10), "did you mean `sin`"),
        ("[points]\nfirst = [[0, 0]]\n[[draw]]\npoints = 'frist'", (4, 10), "did you mean `first`"),
        ("[[draw]]\npoints = [[0, 0], [1, 2, 3]]", (2, 19), "3 coordinates, not 2"),
        ("[[draw]]\npoints = [[0, 0], [1, 2]]\nbasis = 'natural'\ncurl = 2", (4, 8), "`curl` does not apply"),
        ("[[draw]]\ndata = 'Cargo.tmol'", (2, 8), "did you mean `Cargo.toml`"),
        ("[[draw]]\nd = 'M0 0h1'\ncircle = [0, 0, 1]", (3, 1), "one source"),
        ("[[draw]]\nimplicit = 'x - y'", (2, 12), "needs a view"),
        ("[[draw]]\nd = 'M0 0h1'\nreveal = { from = 0 }", (3, 10), "`from` and `to`"),
        ("[[draw]]\nd = 'M0 0h1'\nresources-dir = '..'", (3, 1), "as `--resources-dir`"),
        ("duration = 0\n[[draw]]\nd = 'M0 0h1'", (1, 12), "more than 0"),
        ("version = 2\nanything = 1", (1, 11), "version 2"),
        ("[[draw]\n", (1, 8), "broken TOML"),
    ];
    for (toml, (line, column), words) in cases {
        let error = animation(toml).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
        assert_eq!((error.place().line(), error.place().column()), (Some(line), Some(column)), "{error}");
    }
}

#[test]
fn a_point_that_a_spline_refuses_is_found_on_its_line() {
    let error = animation("[points]\np = [\n  [0, 0],\n  [2, 1],\n  [1, 3],\n]\n[[draw]]\npoints = 'p'\ntime = 'x'")
        .unwrap_err();
    assert_eq!(error.place().line(), Some(5), "{error}");
    assert!(!error.to_string().contains("`--"), "{error}");
}

#[test]
fn files_load_only_from_the_figures_folder_or_the_resources() {
    let outer = tempfile::tempdir().unwrap();
    let inner = outer.path().join("figures");
    fs::create_dir(&inner).unwrap();
    fs::write(outer.path().join("a.csv"), "0,0\n1,1\n").unwrap();
    fs::write(outer.path().join("a.ttf"), "").unwrap();
    for entry in [
        "data = '../a.csv'",
        "svg = '../a.csv'",
        "text = 'a'\nfont = '../a.ttf'",
        "data = '../a.csv'\nresources-dir = '..'",
    ] {
        let error = FigureFile::parse(&format!("[[draw]]\n{entry}"), &inner)
            .unwrap()
            .figure(0.0, &mut Warnings::new())
            .unwrap_err();
        assert!(error.help().unwrap().contains("resources-dir"), "{error}");
    }
    let allowed = FigureFile::parse("[[draw]]\ndata = '../a.csv'", &inner).unwrap().resources_dir(outer.path());
    assert!(allowed.figure(0.0, &mut Warnings::new()).is_ok());
}

#[test]
fn a_key_that_a_point_cannot_hold_is_refused() {
    let error =
        animation("[points]\np = { x = 1, y = 2, w = 9 }\n[[draw]]\npoints = [[0, 0], 'p', [2, 0]]").unwrap_err();
    assert!(error.message().contains("`w` cannot stand") && error.place().line() == Some(2), "{error}");
}
