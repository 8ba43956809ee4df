//! Scenes as PDF: one page of vectors, with words that can be searched and copied.
//!
//! There are no dates or random ids, so the same scene always gives the same bytes.

mod fonts;
mod page;
mod path;
mod pictures;
mod text;

use pdf_writer::types::StructRole;
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, TextStr};

use crate::bitmap::zlib::compressed;
use crate::scene::Unit;
use crate::{Result, Scene, Warning, Warnings};
use page::Page;

/// Readers need not show a page with a longer side than this, in points.
const LONGEST_SIDE: f64 = 14_400.0;

impl Scene {
    /// The scene as a PDF of one page, which draws the same picture as `render`. A pixel is 1/96 of an inch, unless the
    /// scene is that of a figure with a size on paper.
    ///
    /// ```
    /// let scene = fairline::Scene::new(96, 48).title("An inch wide");
    /// assert!(scene.to_pdf(&mut fairline::Warnings::new())?.starts_with(b"%PDF-"));
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::to_svg`].
    pub fn to_pdf(&self, warnings: &mut Warnings) -> Result<Vec<u8>> {
        let [width, height] = self.extent().sides().map(|side| side.to(Unit::Pt));
        if width.max(height) > LONGEST_SIDE {
            warnings.push(Warning::new("a side of the page is over 200 inches, which some readers of PDF cannot show"));
        }
        let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
        let [catalog, pages, page, content, info, structure, figure] = [(); 7].map(|()| next.bump());
        // Translucency came with this version. It is also the latest that every TeX takes in without a warning.
        pdf.set_version(1, 5);

        let Page { content: drawn, fonts, pictures, opacities, .. } = Page::of(self, warnings)?;
        pdf.stream(content, &compressed(&drawn.finish())).filter(Filter::FlateDecode);
        let (fonts, pictures) = (fonts.write(&mut pdf, &mut next), pictures.write(&mut pdf, &mut next));

        let mut writer = pdf.page(page);
        writer
            .media_box(Rect::new(0.0, 0.0, width as f32, height as f32))
            .parent(pages)
            .contents(content)
            .struct_parents(0);
        let mut resources = writer.resources();
        resources.fonts().pairs(fonts.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
        resources.x_objects().pairs(pictures.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
        let mut states = resources.ext_g_states();
        for (name, [fill, stroke]) in opacities.iter().map(|&alphas| (page::opacity_name(alphas), alphas)) {
            let mut state = states.insert(Name(name.as_bytes())).start::<pdf_writer::writers::ExtGraphicsState>();
            state.non_stroking_alpha(f32::from(fill) / 255.0).stroking_alpha(f32::from(stroke) / 255.0);
        }
        states.finish();
        resources.finish();
        writer.finish();
        pdf.pages(pages).kids([page]).count(1);

        // The whole page is tagged as one figure, which is how a reader of the screen finds the description.
        let mut element = pdf.struct_element(figure);
        element.kind(StructRole::Figure).parent(structure).page(page);
        if let Some(words) = self.alt.as_ref().or(self.title.as_ref()) {
            element.alt(TextStr(words));
        }
        element.children().marked_content_id(0);
        element.finish();
        let mut root = pdf.indirect(structure).start::<pdf_writer::writers::StructTreeRoot>();
        root.child(figure);
        root.insert(Name(b"ParentTree")).dict().insert(Name(b"Nums")).array().item(0).push().array().item(figure);
        root.finish();
        let mut root = pdf.catalog(catalog);
        root.pages(pages).pair(Name(b"StructTreeRoot"), structure);
        root.mark_info().marked(true);
        root.finish();

        let mut info = pdf.document_info(info);
        info.producer(TextStr("fairline"));
        for (key, words) in [(&b"Title"[..], &self.title), (b"Subject", &self.alt)] {
            words.iter().for_each(|words| _ = info.pair(Name(key), TextStr(words)));
        }
        info.finish();
        Ok(pdf.finish())
    }
}
