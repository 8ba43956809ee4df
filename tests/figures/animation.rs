use std::io::Cursor;

use fairline::kurbo::{CubicBez, ParamCurve, ParamCurveArclen, ParamCurveNearest};
use fairline::{ErrorKind, Warnings};

use crate::{animation, paths};

const SMALL: &str = "width = 120\nduration = 0.6\nfps = 10\n[[draw]]\nd = 'M0 0C90 0 100 0 100 60'\nmarker = 'length'\nreveal = { from = 0.2, to = 1 }";

#[test]
fn the_marker_takes_equal_steps_along_the_curve() {
    let marker_at = |spacing: &str| {
        let moving = animation(&format!(
            "view = [0, 0, 800, 500]\nduration = 1\n[[draw]]\nd = 'M50 50C700 50 750 50 750 450'\nmarker = '{spacing}'"
        ))
        .unwrap();
        let cubic = CubicBez::new((50.0, 50.0), (700.0, 50.0), (750.0, 50.0), (750.0, 450.0));
        let place = move |frame| {
            paths(&moving.frame(frame).unwrap().to_svg().unwrap()).last().unwrap().curve.subpaths()[0].start()
        };
        (cubic, (0..25).map(|frame| cubic.nearest(place(frame).into(), 1e-9).t).collect::<Vec<_>>())
    };
    let (cubic, ts) = marker_at("length");
    assert!(
        ts.windows(2).all(|step| (cubic.subsegment(step[0]..step[1]).arclen(1e-9) * 24.0 / cubic.arclen(1e-9) - 1.0)
            .abs()
            < 1e-3)
    );
    assert!(marker_at("parameter").1.windows(2).all(|step| ((step[1] - step[0]) * 24.0 - 1.0).abs() < 1e-3));
}

#[test]
fn a_number_that_moves_gives_the_stills_of_its_values() {
    let figure = |alpha: &str| {
        format!(
            "view = [-1, -1, 9, 5]\nduration = 1\nfps = 5\n[[draw]]\npoints = [[0, 0], [4, 3], [4.5, 3], [8, 0]]\nalpha = {alpha}"
        )
    };
    let moving = animation(&figure("{ from = 0, to = 1 }")).unwrap();
    for (frame, alpha) in [(0, "0"), (1, "0.25"), (4, "1")] {
        assert_eq!(moving.frame(frame).unwrap(), animation(&figure(alpha)).unwrap().frame(0).unwrap());
    }
    assert!(moving.frame(5).is_err());
}

#[test]
fn the_view_holds_every_frame_and_does_not_jump() {
    let moving =
        animation("duration = 2\n[[draw]]\nline = [0, 0, 1, 0]\n[[draw]]\ncircle = [0, 0, { from = 1, to = 9 }]")
            .unwrap();
    let frames: Vec<_> = [0, 17, 49].map(|frame| paths(&moving.frame(frame).unwrap().to_svg().unwrap())).into();
    assert!(frames.iter().all(|frame| frame[0].tag == frames[0][0].tag));
    assert!(frames[2][1].bounds().y0 > 0.0 && frames[2][1].bounds().height() > 400.0);
}

#[test]
fn the_apng_decodes_to_the_frames() {
    let (moving, mut bytes) = (animation(SMALL).unwrap(), Vec::new());
    moving.write_apng(&mut bytes).unwrap();
    let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
    assert_eq!(reader.info().animation_control.map(|control| (control.num_frames, control.num_plays)), Some((6, 0)));
    let (mut canvas, mut patch) = (vec![0; 120 * 75 * 4], vec![0; 120 * 75 * 4]);
    for frame in 0..6 {
        let row = reader.next_frame(&mut patch).unwrap().line_size;
        let control = reader.info().frame_control.unwrap();
        assert_eq!(f64::from(control.delay_num) / f64::from(control.delay_den), 0.1);
        for y in 0..control.height as usize {
            canvas[4 * ((control.y_offset as usize + y) * 120 + control.x_offset as usize)..][..row]
                .copy_from_slice(&patch[y * row..][..row]);
        }
        assert!(canvas == moving.render(frame).unwrap().as_rgba(), "frame {frame}");
    }
}

#[test]
fn the_gif_decodes_to_the_frames() {
    let (moving, mut bytes) =
        (animation(&SMALL.replace("marker", "fill = '#e69f0080'\nshow = 'tangents'\nmarker")).unwrap(), Vec::new());
    moving.write_gif(&mut bytes).unwrap();
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let (mut decoder, mut canvas) = (options.read_info(&bytes[..]).unwrap(), vec![0; 120 * 75 * 4]);
    for index in 0..6 {
        let frame = decoder.read_next_frame().unwrap().unwrap();
        assert_eq!(frame.delay, 10);
        for (at, pixel) in frame.buffer.chunks(4).enumerate().filter(|(_, pixel)| pixel[3] > 0) {
            let (x, y) =
                (frame.left as usize + at % frame.width as usize, frame.top as usize + at / frame.width as usize);
            canvas[4 * (y * 120 + x)..][..4].copy_from_slice(pixel);
        }
        let wanted = moving.render(index).unwrap();
        assert!(canvas.iter().zip(wanted.as_rgba()).all(|(a, b)| a.abs_diff(*b) <= 12), "frame {index}");
        assert!(
            canvas.chunks(4).zip(wanted.as_rgba().chunks(4)).all(|(got, wanted)| wanted != [255; 4] || got == wanted),
            "a trail in frame {index}"
        );
    }
    assert!(decoder.read_next_frame().unwrap().is_none());
    assert_eq!(decoder.repeat(), gif::Repeat::Infinite);
}

#[test]
fn the_svg_has_no_script_and_writes_what_stands_still_once() {
    let mut bytes = Vec::new();
    animation(&format!("title = 'Still'\n{SMALL}")).unwrap().write_svg(&mut bytes).unwrap();
    let svg = String::from_utf8(bytes).unwrap();
    assert!(!svg.contains("<script") && svg.contains("prefers-reduced-motion"));
    assert_eq!((svg.matches("aria-label=\"Still\"").count(), svg.matches("class=\"fairline-frame\"").count()), (1, 6));
}

#[test]
fn too_many_frames_or_pixels_are_refused() {
    let entry = "[[draw]]\nline = [0, 0, 1, 1]\nmarker = 'length'";
    assert_eq!(animation(&format!("duration = 1e9\n{entry}")).unwrap_err().kind(), ErrorKind::Limit);
    let error =
        animation(&format!("width = 9000\nduration = 60\n{entry}")).unwrap().write_gif(std::io::sink()).unwrap_err();
    assert_eq!(error.downcast::<fairline::Error>().unwrap().kind(), ErrorKind::Limit);
}

#[test]
fn a_view_may_move_but_the_size_may_not() {
    let zooming =
        animation("view = [0, 0, { from = 1, to = 2 }, 1]\nwidth = 100\n[[draw]]\nline = [0, 0, 1, 1]").unwrap();
    assert_eq!(
        [0, 99].map(|frame| paths(&zooming.frame(frame).unwrap().to_svg().unwrap())[0].bounds().x1),
        [100.0, 50.0]
    );
    assert!(animation("width = { from = 100, to = 200 }\n[[draw]]\nline = [0, 0, 1, 1]").is_err());
}

#[test]
fn frames_left_by_a_longer_animation_are_named_and_kept() {
    let folder = tempfile::tempdir().unwrap();
    let save = |fps: u32| {
        let toml = format!("width = 80\nduration = 1\nfps = {fps}\n[[draw]]\nd = 'M0 0L9 9'\nmarker = 'length'");
        let mut warnings = Warnings::new();
        animation(&toml).unwrap().save_frames(folder.path().join("a.png"), &mut warnings).unwrap();
        warnings.iter().map(|warning| warning.message().to_owned()).collect::<String>()
    };
    assert_eq!([save(4), save(4)], ["", ""]);
    assert!(save(2).contains("a-002.png"));
    assert_eq!(folder.path().read_dir().unwrap().count(), 4);
}

#[test]
fn a_slow_apng_keeps_its_delay_and_its_density() {
    let toml = "fps = 0.125\nduration = 16\nwidth = '20mm'\ndpi = 254\n[[draw]]\ncircle = [0, 0, 1]\nmarker = 'length'";
    let mut bytes = Vec::new();
    animation(toml).unwrap().write_apng(&mut bytes).unwrap();
    let reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
    let frame = reader.info().frame_control.unwrap();
    assert_eq!(f64::from(frame.delay_num) / f64::from(frame.delay_den), 8.0);
    assert_eq!(reader.info().pixel_dims.unwrap().xppu, 10_000);
}
