//! usvg's tree as markup again.

use kurbo::Affine;

use super::isolation;
use crate::curve::Digits;
use crate::{Result, Warnings};

/// The elements inside the root of `tree`, with `id_prefix` before each id.
pub(super) fn of(tree: &usvg::Tree, id_prefix: Option<&str>) -> Result<String> {
    let (indent, id_prefix) = (usvg::Indent::Spaces(1), id_prefix.map(str::to_owned));
    let options = usvg::WriteOptions { indent, id_prefix, ..usvg::WriteOptions::default() };
    let written = isolation::on_large_stack(&mut Warnings::new(), || Ok(tree.to_string(&options)))?;
    let content = written.split_once('>').and_then(|(_, rest)| rest.trim_end().strip_suffix("</svg>"));
    Ok(mended(content.unwrap_or_default()))
}

/// A transform as the value of an attribute.
pub(super) fn matrix(transform: Affine) -> String {
    format!("matrix({})", transform.as_coeffs().map(|number| Digits::Full.text(number)).join(" "))
}

/// Markup from usvg, which leaves `&` and `<` bare in ids, as sound XML.
pub(super) fn mended(markup: &str) -> String {
    let mut out = String::with_capacity(markup.len());
    for (index, part) in markup.split('"').enumerate() {
        if index % 2 == 0 {
            out.push_str(part);
        } else {
            let value = part.replace("&quot;", "\"").replace("&lt;", "<").replace("&amp;", "&");
            out.extend(["\"", &value.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;"), "\""]);
        }
    }
    out
}
