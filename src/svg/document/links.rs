//! The images and fonts that a document embeds or links to.

use std::path::PathBuf;
use std::sync::Arc;

use imagesize::ImageType;
use percent_encoding::percent_decode_str;
use usvg::ImageKind;

use super::images;
use super::reading::Reading;
use crate::error::brief;
use crate::files::Refusal;
use crate::{Error, ErrorKind, Result, Warning, limits};

/// Gives the tree of an SVG image from its bytes and its name.
type ReadSvg<'a> = dyn Fn(&[u8], &str) -> Result<usvg::Tree> + Sync + 'a;

/// The loader of one document's images.
pub(super) struct Images<'a> {
    pub reading: &'a Reading<'a>,
    /// Whether the document is itself an image in another.
    pub is_nested: bool,
    pub read_svg: &'a ReadSvg<'a>,
}

impl Images<'_> {
    /// The image in a `data:` link.
    pub(super) fn embedded(&self, media_type: &str, bytes: Arc<Vec<u8>>) -> Option<ImageKind> {
        let name = format!("data:{}", brief(media_type, 60));
        self.unless_lost(&name, || self.image(&name, bytes))
    }

    /// The image that `link` names.
    pub(super) fn linked(&self, link: &str) -> Option<ImageKind> {
        let name = brief(link.trim(), 200);
        self.unless_lost(&name, || self.image(&name, bytes(self.reading, link.trim(), self.is_nested)?))
    }

    /// An image past a limit stops the reading. Any other fault only loses the image.
    fn unless_lost(&self, name: &str, load: impl FnOnce() -> Result<ImageKind>) -> Option<ImageKind> {
        if self.reading.state().failure.is_some() {
            return None;
        }
        match load() {
            Ok(image) => return Some(image),
            Err(error) if error.kind() == ErrorKind::Limit => self.reading.fail(error.in_file(name)),
            Err(error) => {
                self.reading.state().undrawn.add(name);
                let warning = Warning::new(format!("the image `{name}` is left out, because {}", error.message()));
                self.reading.warn(error.help().into_iter().fold(warning, Warning::with_help));
            }
        }
        None
    }

    /// An image of whatever kind its bytes show, since names and media types are often wrong.
    fn image(&self, name: &str, bytes: Arc<Vec<u8>>) -> Result<ImageKind> {
        let kind = match imagesize::image_type(&bytes) {
            Ok(ImageType::Png) => ImageKind::PNG,
            Ok(ImageType::Jpeg) => ImageKind::JPEG,
            Ok(ImageType::Gif) => ImageKind::GIF,
            Ok(ImageType::Webp) => ImageKind::WEBP,
            _ if may_be_markup(&bytes) => return (self.read_svg)(&bytes, name).map(ImageKind::SVG),
            _ => return Err(Error::input("it is not a PNG, JPEG, GIF, WebP or SVG file")),
        };
        let size = imagesize::blob_size(&bytes).ok().filter(|size| size.width > 0 && size.height > 0);
        let size = size.ok_or_else(|| Error::input("it is damaged"))?;
        limits::check(
            "pixels in an image inside the document",
            size.width as f64 * size.height as f64,
            limits::SVG_LAYER_PIXELS,
        )?;
        let mut lost = Vec::new();
        let image = images::corrected(kind, bytes, &mut lost)?;
        lost.into_iter().for_each(|lost| self.reading.warn(Warning::new(format!("the image `{name}` {lost}"))));
        Ok(image)
    }
}

/// The bytes in a `data:` link, or in the file that a link names. `is_nested` says that the document is an image in another.
pub(super) fn bytes(reading: &Reading, link: &str, is_nested: bool) -> Result<Arc<Vec<u8>>> {
    if let Ok(data) = data_url::DataUrl::process(link) {
        return Ok(Arc::new(data.decode_to_vec().map_err(|_| Error::input("its Base64 is damaged"))?.0));
    }
    if is_nested {
        // SVG says so, and it keeps a document from loading itself for ever.
        return Err(Error::input("an SVG image inside a document may not load files"));
    }
    let path = locate(reading, link)?;
    let known = reading.state().files.get(&path).cloned();
    let bytes = known.map_or_else(|| reading.linkable.read(&path).map(Arc::new), Ok)?;
    reading.state().files.insert(path, bytes.clone());
    Ok(bytes)
}

fn locate(reading: &Reading, link: &str) -> Result<PathBuf> {
    let local = local_part(link).ok_or_else(|| {
        Error::input("nothing is ever fetched from a network")
            .with_help("save it beside the document, and link to that")
    })?;
    let admit = |path: &str| match reading.folder {
        Some(folder) => reading.linkable.locate(&folder.join(path)),
        None => Err(Refusal::Outside),
    };
    let decoded = percent_decode_str(local.split(['?', '#']).next().unwrap_or(local)).decode_utf8_lossy();
    // Some editors write a file's name as it is, `%` and `#` included.
    admit(&decoded).or_else(|refusal| admit(local).map_err(|_| refusal)).map_err(|refusal| {
        reading.access.help(&refusal).into_iter().fold(Error::input(refusal.to_string()), Error::with_help)
    })
}

/// The path in a link, still percent-encoded, unless the link is to another machine.
fn local_part(link: &str) -> Option<&str> {
    let is_scheme = |word: &str| word.len() > 1 && word.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
    let path = match link.split_once(':') {
        Some((scheme, rest)) if scheme.eq_ignore_ascii_case("file") => {
            let hostless = ["//localhost", "//"]
                .iter()
                .find_map(|host| rest.strip_prefix(host).filter(|path| path.starts_with('/')));
            let path = hostless.unwrap_or(rest);
            // `file:///C:/a.png` names `C:/a.png`.
            path.strip_prefix('/').filter(|path| path.get(1..2) == Some(":")).unwrap_or(path)
        }
        Some((scheme, _)) if is_scheme(scheme) => return None,
        _ => link,
    };
    (!path.starts_with("//") && !path.starts_with(r"\\")).then_some(path)
}

fn may_be_markup(bytes: &[u8]) -> bool {
    // Byte-order marks and the zeros of UTF-16 are passed over.
    super::decode::is_packed(bytes) || bytes.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'<')
}
