//! A figure that stands inline in a web page.

use super::Figure;
use crate::scene::Theme;

impl Figure {
    /// The figure in the colours of its page, unless it has a theme or a background of its own.
    pub(crate) fn on_page(mut self) -> Self {
        if self.options.background.is_none() {
            self.options.theme.get_or_insert(Theme::Page);
        }
        self
    }
}
