//! Mathematics, sizes, fonts and places of labels.

use fairline::Warnings;
use fairline::figure::{Draw, Figure, FigureFile};
use fairline::kurbo::Rect;

use crate::{VIEW, animation, paths, pixel, place_of, svg, words};

fn note(markup: &str) -> String {
    format!("{VIEW}[[draw]]\nnote = '{markup}'\nat = [4, 2]\nanchor = 'center'")
}

/// The box of each outline of a note.
fn outlines(figure: &str) -> Vec<Rect> {
    paths(&svg(figure))[0].curve.subpaths().iter().map(|subpath| subpath.bounds().into()).collect()
}

#[test]
fn mathematics_has_texs_spacing() {
    // In Computer Modern a digit is half an em wide, and + and = are 0.778. They have 4 and 5 eighteenths on each side.
    let em = 1.21 * 14.0;
    for (sign, wanted) in [("+", 0.5 + 0.778 + 8.0 / 18.0), ("=", 0.5 + 0.778 + 10.0 / 18.0), (r"\quad", 1.5)] {
        let parts = outlines(&note(&format!("$1{sign}1$")));
        assert!(((parts[parts.len() - 1].x0 - parts[0].x0) / em - wanted).abs() < 0.003, "{sign}");
    }
    let [one, other] = [r"$\frac{2}{3}+\sqrt{x}$", r"$\frac 23 + \sqrt x$"].map(|tex| svg(&note(tex)));
    assert_eq!(one, other);
    let fraction = outlines(&note(r"$\frac17$"));
    let bar = fraction.iter().find(|part| part.height() < 1.0).unwrap();
    assert!(fraction.iter().any(|part| part.y1 < bar.y0) && fraction.iter().any(|part| part.y0 > bar.y1));
}

#[test]
fn mathematics_matches_its_golden() {
    let notes = [
        r"$\displaystyle\int_0^\infty \sqrt[3]{\frac{x^2+1}{\alpha\beta}}\,dx \le \left(\frac{a}{b}\right)^2$",
        r"$\hat x\ \vec v\ \widetilde{abc}\ \overline{AB}\ \overrightarrow{PQ}\ \underbrace{a-b}_{n}\ \cancel{x}$",
        r"$\begin{pmatrix}1&-2\\3&4\end{pmatrix} \displaystyle\sum_{i=0}^n \binom ni$ for $5 to $10",
    ];
    let entry = |(index, tex): (usize, &&str)| {
        format!("[[draw]]\nnote = '{tex}'\nat = [2, {}]\nanchor = 'center'\n", 2.5 - index as f64)
    };
    let entries: String = notes.iter().enumerate().map(entry).collect();
    let figure = format!("view = [0, 0, 4, 3]\nwidth = 720\nheight = 300\nlabel-size = 18\n{entries}");
    fairline::assert_golden!("mathematics", animation(&figure).unwrap().render(0).unwrap());
}

#[test]
fn mathematics_is_also_words_and_prices_are_not_mathematics() {
    for (markup, wanted) in [
        (r"$k = \frac43\tan\frac{\theta - 1}{4}$", "k=4/3 tan (θ−1)/4"),
        (r"$P_{10}^2$ at $\sqrt{x}$", "P_10^2 at √x"),
        (r"$5 to $10, \$x\$", "$5 to $10, $x$"),
        ("$x = {=-1/4}$ or {=2/3:.1} at {=[1, 2] / 2}", "x=−0.25 or 0.7 at (0.5, 1)"),
    ] {
        assert_eq!(words(&svg(&note(markup)))[0].0, wanted);
    }
}

#[test]
fn an_unknown_command_is_an_error_at_its_place() {
    let error = animation(&note(r"a $x + \fraq12$")).unwrap_err();
    assert!(error.message().contains(r"`\fraq`"), "{error}");
    assert_eq!((error.place().line(), error.place().column()), (Some(3), Some(16)));
    for tex in [
        r"$\frac{1$",
        r"$\left($",
        r"$\def\a{\a\a}\a$",
        r"$\includegraphics{a.png}$",
        &format!("${}x$", "{".repeat(500)),
    ] {
        assert_eq!(animation(&note(tex)).unwrap_err().place().line(), Some(3), "{tex}");
    }
    let in_rust = Figure::new().draw(Draw::note(r"$\fraq$", [0.0, 0.0])).scene(&mut Warnings::new()).unwrap_err();
    assert!(in_rust.message().contains(r"`\fraq`"));
    let warnings = &mut Warnings::new();
    FigureFile::parse(&note(r"$\color{red}x$"), ".").unwrap().animation(warnings).unwrap();
    assert!(warnings.iter().any(|warning| warning.message().contains("colours")));
}

#[test]
fn mathematics_that_would_lose_a_part_says_so() {
    assert!(crate::warnings(&note("$5% + x$")).contains("starts a comment"));
    assert!(crate::warnings(&note(r"$\colorbox{black}{x}$")).contains("colours"));
    assert_eq!(crate::warnings(&note(r"$5\% + \verb|a| + \begin{alignedat}{1}a&b\end{alignedat}$")), "");
    for (tex, words) in
        [(r"$\verb|ab$", "closing mark"), (r"$\begin{alignedat}{99999999999}a\end{alignedat}$", "below 100")]
    {
        let error = animation(&note(tex)).unwrap_err();
        assert!(error.message().contains(words), "{error}");
    }
}

#[test]
fn a_value_may_follow_mathematics_at_once() {
    for value in ["{u}", "{=u}"] {
        let figure = svg(&format!("[constants]\nu = 0.4\n[[draw]]\nline = [0, 0, 1, 1]\nlabel = '$u=${value}'"));
        assert_eq!(words(&figure)[0].0, "u=0.4");
    }
}

#[test]
fn counters_move_by_any_number_also_in_mathematics() {
    let named = |template: &str| {
        let figure = svg(&format!("[[draw]]\npoints = [[0, 0], [1, 1]]\npoint-labels = '{template}'"));
        words(&figure).into_iter().map(|found| found.0).collect::<Vec<_>>()
    };
    assert_eq!(named("P_{i+12} {i-1}"), ["P12 −1", "P13 0"]);
    assert_eq!(named(r"$\frac{x}{i+2}$ {x}"), ["x/2 0", "x/3 1"]);
}

#[test]
fn every_word_follows_the_label_size() {
    let sizes = |size: u8| {
        let figure = svg(&format!(
            "label-size = {size}\ntitle = 'T'\nx-title = 'X'\nx-ticks = [0]\ny-ticks = [1]\n\
             draw = [{{ line = [0, 0, 1, 1], label = 'L' }}, {{ note = 'N', at = [1, 0] }}]"
        ));
        ["T", "X", "0", "L", "N"].map(|wanted| place_of(wanted, &figure).height())
    };
    assert!(sizes(28).iter().zip(sizes(14)).all(|(large, small)| (large / small - 2.0).abs() < 0.01));
}

#[test]
fn a_variable_slants_in_the_label_font() {
    // An upright l is a bare stem, so what a slant adds to its width shows.
    let width = |fonts: &str| outlines(&format!("label-font = {fonts}\n{}", note("l")))[0].width();
    let upright = outlines(&format!("label-font = 'DejaVu Sans Bold'\n{}", note("ll")))[0].width();
    assert!(width("'DejaVu Sans Bold'") > upright + 1.5);
    // A family has an italic of its own, which the default labels use too.
    assert_eq!(width("'DejaVu Sans'"), outlines(&note("l"))[0].width());
}

#[test]
fn an_anchor_puts_a_label_on_that_side_and_the_picture_makes_room() {
    let figure = svg(&format!(
        "{VIEW}[[draw]]\npoints = [[2, 2], [4, 2], [6, 2]]\npoint-labels = ['w', 's', 'ne']\nanchor = ['west', 'south', 'north-east']\ngap = 20"
    ));
    let [west, south, north_east] = ["w", "s", "ne"].map(|name| place_of(name, &figure));
    assert!(
        (west.x1 - 180.0).abs() < 2.0 && (316.0..326.0).contains(&south.y0) && (south.center().x - 400.0).abs() < 1.0
    );
    assert!(north_east.x0 > 610.0 && north_east.y1 < 290.0);
    let roomy = svg("draw = [{ line = [0, 0, 9, 1] }, { note = 'far out to the east', at = [9, 1], anchor = 'east' }]");
    let name = place_of("far out to the east", &roomy);
    assert!(name.x1 < 800.0 && name.x0 > paths(&roomy)[0].bounds().x1);
}

#[test]
fn a_label_stays_on_its_points_side_of_a_curve() {
    let figure = svg(&format!("{VIEW}draw = [{{ line = [0, 2.05, 8, 2.05] }}, {{ note = 'below', at = [4, 2] }}]"));
    assert!(place_of("below", &figure).y0 > pixel(4.0, 2.05).y);
}

#[test]
fn the_picture_makes_room_for_a_label_that_would_be_struck_through() {
    // The only clear paper near the first point is beyond the edge of the drawing.
    let zigzag: String = (0..60).map(|step| format!("L{} {}", 2 * step, step % 2 * 60)).collect();
    let figure = svg(&format!("draw = [{{ d = 'M0 0V60{zigzag}' }}, {{ note = 'a rather long name', at = [0, 30] }}]"));
    let name = place_of("a rather long name", &figure);
    assert!(name.x0 > 0.0 && name.x1 < paths(&figure)[0].bounds().x0, "{name:?}");
}

#[test]
fn ticks_at_multiples_of_pi_are_written_so() {
    let figure = svg("x-ticks = ['-pi/2', 0, 'pi', '4*pi/3']\ny-ticks = [0, 3.14]\n[[draw]]\nline = [-2, 0, 5, 4]");
    assert_eq!(words(&figure).into_iter().map(|it| it.0).collect::<Vec<_>>(), ["−π/2", "0", "π", "4π/3", "0", "3.14"]);
}

#[test]
fn a_command_that_toml_took_for_an_escape_is_an_error_at_its_place() {
    for (markup, column) in [(r"$\nu$", 10), (r"$a \ne b$", 12), (r"$\\alpha \frac12$", 18), (r"x $\rho$", 12)] {
        let error = crate::animation(&format!("[[draw]]\nnote = \"{markup}\"")).unwrap_err();
        assert_eq!(error.place().column(), Some(column), "{markup}: {error}");
        assert!(error.help().unwrap().contains("single quotes"));
    }
    for markup in [r"$\\nu$", r"$a$\nu $b$", r"US$\nand CA$", r"$\u03b1$", "$t{=}0$"] {
        assert_eq!(crate::warnings(&format!("[[draw]]\nnote = \"{markup}\"")), "", "{markup}");
    }
}

#[test]
fn markup_that_was_meant_as_something_else_gets_one_warning() {
    for (markup, wanted) in [("$$x^2$$", "no display"), (r"$\frac12 $", "no space"), ("{length(c)}", "`{=length(c)}`")]
    {
        let said = crate::warnings(&format!("[[draw]]\nline = [0, 0, 1, 1]\nlabel = '{markup}'"));
        assert!(said.contains(wanted) && said.contains("count: 1,"), "{markup}: {said}");
    }
    let figure = "[[draw]]\nline = [0, 0, 1, 1]\npoint-labels = 'P'\nanchor = ['north', 'east', 'west']";
    assert!(crate::warnings(figure).contains("3 `anchor` for 2 points"));
}

#[test]
fn the_coordinates_of_derived_points_show_no_rounding() {
    let curves = "{ name = 'c', circle = [0, 0, 5] }, { name = 'd', line = [-6, 4, 6, 4] }, { name = 'e', line = [-6, -5, 6, -5] }";
    let named = |list: &str| format!("{{ points = '{list}', point-labels = '({{x}}, {{y}})' }}");
    let drawn = svg(&format!("draw = [{curves}, {}, {}]", named("crossings(c, d)"), named("crossings(c, e)")));
    let found: Vec<String> = words(&drawn).into_iter().map(|words| words.0).collect();
    assert_eq!(found, ["(3, 4)", "(−3, 4)", "(0, −5)"]);
}

#[test]
fn ticks_step_aside_from_the_unit_circle() {
    let drawn = svg("axes-at = 'origin'\nview = [-1.3, -1.3, 1.3, 1.3]\n[[draw]]\ncircle = [0, 0, 1]\nstroke = 'red'");
    let circle = crate::paths(&drawn).pop().unwrap().curve;
    assert_eq!(words(&drawn).iter().filter(|words| words.0.ends_with("1.0")).count(), 4);
    for (text, area) in words(&drawn) {
        assert!(!area.contains(circle.measure().nearest(area.center()).unwrap().point), "{text}");
    }
}

#[test]
fn a_label_keeps_clear_of_the_frame_of_an_enlargement() {
    // The note would stand north of its point, where the top of the frame is.
    let whole = "[[panel]]\nview = [0, 0, 8, 8]\ndraw = [{ note = 'HH', at = [4, 4.6] }]\n";
    let drawn =
        svg(&format!("{whole}[[panel]]\nview = [2, 2, 6, 5]\nenlarges = 0\ndraw = [{{ line = [2, 2, 3, 3] }}]"));
    let top = crate::paths(&drawn).pop().unwrap().curve.subpaths()[0].bounds().min.y();
    let words = place_of("HH", &drawn);
    assert!(words.y0 > top + 1.0 || words.y1 < top - 1.0, "{words:?} and {top}");
}
