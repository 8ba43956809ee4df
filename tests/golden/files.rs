//! Reading and writing image files, against the `image` and `png` crates.

use std::io::{Cursor, Read};

use fairline::golden::CompareOptions;
use fairline::{ErrorKind, Image};
use image::{DynamicImage, ImageFormat};

use crate::{flat, image};

fn gradient() -> DynamicImage {
    image::RgbaImage::from(image(24, 16, |x, y| [(10 * x) as u8, (15 * y) as u8, 90, (255 - x) as u8])).into()
}

fn encoded(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    image.into().write_to(&mut file, format).unwrap();
    file.into_inner()
}

#[test]
fn another_decoder_reads_back_every_pixel_and_checksum() {
    let mut random = fastrand::Rng::with_seed(3);
    for (width, height, opaque) in [(1, 1, true), (3, 700, false), (9000, 35, true), (700, 400, false)] {
        let original = image(width, height, |x, y| {
            let [red, green, blue, alpha] = if y % 200 < 9 { random.u32(..) } else { x / 7 + y }.to_le_bytes();
            [red, green, blue, if opaque { 255 } else { alpha }]
        });
        let file = original.to_png();
        let read = image::load_from_memory(&file).unwrap();
        assert_eq!(read.color().has_alpha(), !opaque);
        assert!(read.to_rgba8().as_raw() == original.as_rgba(), "{width} × {height}");
        // PNG decoders skip the checksum of the zlib stream, which begins after the signature and two chunk headers.
        flate2::read::ZlibDecoder::new(&file[41..]).read_to_end(&mut Vec::new()).unwrap();
    }
}

#[test]
fn a_png_has_the_same_bytes_on_any_number_of_threads() {
    let picture = image(1000, 420, |x, y| [(x * y / 64) as u8, (x / 50) as u8, 0, 255]);
    let on =
        |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| picture.to_png());
    assert!(on(1) == on(3));
}

#[test]
fn a_flat_picture_makes_a_small_file() {
    assert!(flat(800, 500, [255; 4]).to_png().len() < 3000);
}

#[test]
fn every_colour_type_and_depth_is_read() {
    let source = gradient();
    let deep = image::ImageBuffer::from_fn(256, 1, |x, _| image::Luma([(x * 255) as u16]));
    let kinds: [DynamicImage; 8] = [
        source.to_luma8().into(),
        source.to_luma_alpha8().into(),
        source.to_rgb8().into(),
        source.to_rgba8().into(),
        deep.into(),
        source.to_luma_alpha16().into(),
        source.to_rgb16().into(),
        source.to_rgba16().into(),
    ];
    for kind in kinds {
        let read = Image::from_bytes(&encoded(kind.clone(), ImageFormat::Png)).unwrap();
        assert!(read.as_rgba() == kind.to_rgba8().as_raw(), "{:?}", kind.color());
    }
}

#[test]
fn a_palette_of_one_bit_keeps_its_transparency() {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 2, 1);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_depth(png::BitDepth::One);
    encoder.set_palette(vec![1, 2, 3, 4, 5, 6]);
    encoder.set_trns(vec![7]);
    encoder.write_header().unwrap().write_image_data(&[0b1000_0000]).unwrap();
    assert_eq!(Image::from_bytes(&file).unwrap().as_rgba(), [4, 5, 6, 255, 1, 2, 3, 7]);
}

#[test]
fn jpeg_and_webp_are_read() {
    let webp = Image::from_bytes(&encoded(gradient(), ImageFormat::WebP)).unwrap();
    assert_eq!(webp.as_rgba(), gradient().as_bytes());
    let jpeg = Image::from_bytes(&encoded(gradient().to_rgb8(), ImageFormat::Jpeg)).unwrap();
    let opaque = DynamicImage::from(gradient().to_rgb8()).to_rgba8().try_into().unwrap();
    assert!(CompareOptions::new().threshold(12).compare(&jpeg, &opaque).is_match());
}

#[test]
fn a_file_cut_short_anywhere_is_refused() {
    for format in [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::WebP] {
        let file = encoded(gradient().to_rgb8(), format);
        for length in 0..file.len() {
            assert!(Image::from_bytes(&file[..length]).is_err(), "{format:?} cut to {length} of {}", file.len());
        }
    }
}

#[test]
fn a_damaged_file_never_causes_a_panic() {
    let (mut random, mut refused) = (fastrand::Rng::with_seed(11), 0);
    for format in [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::WebP] {
        let file = encoded(gradient().to_rgb8(), format);
        for _ in 0..100 {
            let mut damaged = file.clone();
            damaged[random.usize(file.len() / 3..file.len())] ^= random.u8(1..);
            refused += usize::from(Image::from_bytes(&damaged).is_err());
        }
    }
    assert!(refused >= 90, "PNG's checksums alone should catch this many");
}

#[test]
fn a_damaged_header_never_causes_a_panic() {
    use ImageFormat::*;
    let flat = image::RgbImage::from_fn(200, 100, |x, y| image::Rgb([u8::from(x > y), 0, 0]));
    let files = [Png, Jpeg, WebP, Gif, Bmp, Tiff, Qoi, Pnm].map(|format| encoded(gradient().to_rgb8(), format));
    let (files, mut read) = ([&files[..], &[encoded(flat, Png)]].concat(), 0);
    for round in crate::rounds::rounds(300) {
        let (mut file, mut random) = (files[round % files.len()].clone(), fastrand::Rng::with_seed(round as u64));
        for _ in 0..random.usize(1..4) {
            // TIFF has its tags at the end.
            let depth = random.usize(..file.len().min(250));
            let at = if random.bool() { depth } else { file.len() - 1 - depth };
            file[at] = [0, 1, 0xFF, random.u8(..)][random.usize(..4)];
        }
        // With their checksums put right, a PNG's chunks reach the decoder.
        let mut at = 8;
        while let Some(length) = file.get(at..at + 4).filter(|_| file.starts_with(b"\x89PNG")) {
            let end = at + 8 + u32::from_be_bytes(length.try_into().unwrap()) as usize;
            let Some(checksum) = file.get(at + 4..end + 4).map(|chunk| crc32fast::hash(&chunk[..chunk.len() - 4]))
            else {
                break;
            };
            file[end..end + 4].copy_from_slice(&checksum.to_be_bytes());
            at = end + 4;
        }
        read += usize::from(
            std::panic::catch_unwind(|| Image::from_bytes(&file).is_ok()).unwrap_or_else(|_| panic!("{round}")),
        );
    }
    assert!(read > 30, "{read}");
}

#[test]
fn a_huge_size_is_refused_from_the_header_alone() {
    let mut png = Vec::new();
    drop(png::Encoder::new(&mut png, 30_000, 30_000).write_header().unwrap());
    let mut jpeg = encoded(gradient().to_rgb8(), ImageFormat::Jpeg);
    let frame = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    jpeg[frame + 5..frame + 9].fill(0x75);
    for file in [png, jpeg] {
        assert_eq!(Image::from_bytes(&file).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn an_animation_is_not_taken_for_its_first_frame() {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 1, 1);
    encoder.set_animated(2, 0).unwrap();
    let mut writer = encoder.write_header().unwrap();
    writer.write_image_data(&[0]).and(writer.write_image_data(&[9])).and(writer.finish()).unwrap();
    assert!(Image::from_bytes(&file).unwrap_err().message().contains("animation"));
}

#[test]
fn a_flat_picture_reads_back_under_every_filter_and_is_refused_if_damaged() {
    let mut random = fastrand::Rng::with_seed(12);
    let mut picture = image::RgbaImage::from_pixel(203, 90, image::Rgba([250, 240, 9, 255]));
    for _ in 0..25 {
        let (left, top, color) = (random.u32(..203), random.u32(..90), image::Rgba([(); 4].map(|()| random.u8(..))));
        (top..90.min(top + 30))
            .flat_map(|y| (left..203.min(left + 25 + y % 3)).map(move |x| (x, y)))
            .for_each(|(x, y)| picture.put_pixel(x, y, color));
    }
    let opaque = image::DynamicImage::from(picture.clone()).to_rgb8();
    let kinds = [
        (png::ColorType::Rgba, picture.to_vec(), picture.clone()),
        (png::ColorType::Rgb, opaque.to_vec(), image::DynamicImage::from(opaque).to_rgba8()),
    ];
    for (color, samples, wanted) in kinds {
        for filter in [png::Filter::NoFilter, png::Filter::Sub, png::Filter::Up, png::Filter::Avg, png::Filter::Paeth] {
            let mut file = Vec::new();
            let mut encoder = png::Encoder::new(&mut file, 203, 90);
            encoder.set_color(color);
            encoder.set_filter(filter);
            encoder.write_header().unwrap().write_image_data(&samples).unwrap();
            assert!(file.len() * 8 < samples.len(), "{filter:?} is not flat enough to take the quick way");
            assert!(Image::from_bytes(&file).unwrap().as_rgba() == wanted.as_raw(), "{color:?} under {filter:?}");
            assert!(Image::from_bytes(&file[..file.len() - 5]).is_err());
            file[100] ^= 1;
            assert!(Image::from_bytes(&file).is_err());
        }
    }
}

#[test]
fn the_orientation_of_a_png_is_applied() {
    // Exif with one entry: the orientation 6, a quarter turn clockwise.
    let exif = b"MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    let (stored, mut file) = (gradient().to_rgba8(), Vec::new());
    let mut info = png::Info::with_size(stored.width(), stored.height());
    (info.color_type, info.exif_metadata) = (png::ColorType::Rgba, Some(exif.into()));
    png::Encoder::with_info(&mut file, info).unwrap().write_header().unwrap().write_image_data(&stored).unwrap();
    assert!(Image::from_bytes(&file).unwrap().as_rgba() == image::imageops::rotate90(&stored).as_raw());
}

#[test]
fn images_that_would_be_read_in_part_are_refused() {
    let png = |prepare: fn(&mut png::Encoder<&mut Vec<u8>>), images: usize| {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 1, 1);
        prepare(&mut encoder);
        let mut writer = encoder.write_header().unwrap();
        (0..images).for_each(|_| writer.write_image_data(&[0]).unwrap());
        writer.finish().unwrap();
        file
    };
    let odd_palette = png(
        |it| {
            it.set_color(png::ColorType::Indexed);
            it.set_palette(vec![0; 4]);
        },
        1,
    );
    let unused_palette = png(
        |it| {
            it.set_palette(vec![0; 4]);
        },
        1,
    );
    assert!(Image::from_bytes(&unused_palette).is_ok());
    let hidden_frame = png(|it| it.set_animated(1, 0).and_then(|()| it.set_sep_def_img(true)).unwrap(), 2);
    let mut bright = std::io::Cursor::new(Vec::new());
    image::Rgb32FImage::from_pixel(1, 1, image::Rgb([2.0; 3])).write_to(&mut bright, image::ImageFormat::Tiff).unwrap();
    for (bytes, words) in [(odd_palette, "palette"), (hidden_frame, "animat"), (bright.into_inner(), "outside 0 to 1")]
    {
        let error = Image::from_bytes(&bytes).unwrap_err();
        assert!(error.message().contains(words), "{error}");
    }
}

#[test]
fn a_large_png_is_compared_from_the_disk_to_its_last_pixel() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(1));
    let mut rgba: Vec<u8> =
        (0..4 * 1100 * 1100).map(|at| if at % 4 == 3 { random.u8(200..) } else { random.u8(..) }).collect();
    let save = |name: &str, rgba: &[u8]| {
        let path = folder.path().join(name);
        Image::from_rgba(1100, (rgba.len() / 4400) as u32, rgba.to_vec()).unwrap().save(&path).map(|()| path).unwrap()
    };
    let (whole, shorter) = (save("a.png", &rgba), save("b.png", &rgba[10 * 4400..]));
    *rgba.last_mut().unwrap() = 0;
    let (changed, rule) = (save("c.png", &rgba), CompareOptions::new());
    let bytes = std::fs::read(&whole).unwrap();
    assert!(bytes.len() > 1 << 22);
    assert_eq!(rule.compare_files(&whole, &changed).unwrap().differing(), 1);
    // A movement takes a second reading.
    assert_eq!(rule.compare_files(&shorter, &whole).unwrap().shift(), Some([0, 10]));
    std::fs::write(&changed, &bytes[..bytes.len() - 100]).unwrap();
    assert!(rule.compare_files(&whole, &changed).unwrap_err().message().contains("cut short"));
}
