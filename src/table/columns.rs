//! Cells that did not come as lines of text, held by column.

/// The rows at which subpaths start, in order, each with whether that subpath is a ring.
pub(super) type SubpathStarts = Vec<(usize, bool)>;

#[derive(Default)]
pub(super) struct Columns<'a> {
    /// A name for each column, or none at all.
    pub names: Vec<String>,
    /// A column stops short where the last rows lack it.
    pub cells: Vec<Vec<&'a str>>,
    /// An empty cell at the start of each row, which stands for those that the row lacks.
    pub starts: Vec<&'a str>,
    /// Empty unless the file itself parts the rows.
    pub subpaths: SubpathStarts,
}

impl<'a> Columns<'a> {
    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Fills `row` with the row `index`. False past the last.
    pub fn row(&self, index: usize, row: &mut Vec<&'a str>) -> bool {
        let Some(start) = self.starts.get(index) else { return false };
        row.clear();
        row.extend(self.cells.iter().map(|column| column.get(index).unwrap_or(start)));
        true
    }

    /// Makes the next row the first of a subpath.
    pub fn start_subpath(&mut self, is_ring: bool) {
        self.subpaths.pop_if(|last| last.0 == self.starts.len());
        self.subpaths.push((self.starts.len(), is_ring));
    }
}
