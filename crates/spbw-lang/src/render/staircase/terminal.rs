//! A staircase drawn with characters.

use super::{Cell, Panel, Staircase};
use crate::render::{Role, Styled, linear};

/// The slices of a position stand side by side within this many columns.
const PAGE_WIDTH: usize = 78;
const PANEL_GAP: usize = 4;

impl Staircase {
    pub(in crate::render) fn draw(&self, unicode: bool) -> Styled {
        let mut lines = Vec::new();
        for (position, panels) in self.panels().iter().enumerate() {
            let blocks: Vec<_> = panels.iter().map(|panel| self.draw_panel(panel, unicode)).collect();
            let width = blocks.iter().flatten().map(Styled::width).max().unwrap_or(0) + PANEL_GAP;
            for (index, row) in blocks.chunks(((PAGE_WIDTH + PANEL_GAP) / width).max(1)).enumerate() {
                lines.extend((index > 0).then(Styled::default));
                lines.extend(side_by_side(row, width));
            }
            lines.extend([linear::write(&self.caption(position), unicode), Styled::default()]);
        }
        let mut legend = Styled::default();
        let meanings = [" leading monomial   ", " multiple of one   ", " standard monomial"];
        for (cell, meaning) in [Cell::Corner, Cell::Multiple, Cell::Standard].into_iter().zip(meanings) {
            let (role, symbol) = symbol(cell, unicode);
            legend.push(role, symbol);
            legend.push(Role::Faint, meaning);
        }
        lines.push(legend);
        Styled::join_lines(&lines)
    }

    fn draw_panel(&self, panel: &Panel, unicode: bool) -> Vec<Styled> {
        let (upright, corner, level) = if unicode { ("│", "└", "─") } else { ("|", "+", "-") };
        let labels: Vec<_> = self.axis(0).iter().map(u32::to_string).collect();
        let step = labels.last().map_or(1, String::len) + 1;
        let margin = panel.rows.first().map_or(1, |(y, _)| y.to_string().len());

        let title: Styled = linear::write(&panel.title, unicode);
        let mut lines = Vec::from_iter((title.width() > 0).then_some(title));
        lines.extend(self.variables.get(1).map(|name| Styled::new(Role::Name, name)));
        for (y, cells) in &panel.rows {
            let label = if self.variables.len() > 1 { y.to_string() } else { String::new() };
            let mut line = Styled::new(Role::Faint, &format!("{label:>margin$} {upright}"));
            for &cell in cells {
                let (role, symbol) = symbol(cell, unicode);
                line.pad(step - 1);
                line.push(role, symbol);
            }
            lines.push(line);
        }
        lines.push(Styled::new(Role::Faint, &format!("{:margin$} {corner}{}", "", level.repeat(step * labels.len()))));
        let numbers: String = labels.iter().map(|label| format!("{label:>step$}")).collect();
        let mut axis = Styled::new(Role::Faint, &format!("{:margin$}  {numbers}  ", ""));
        axis.push(Role::Name, &self.variables[0]);
        lines.push(axis);
        lines
    }
}

fn symbol(cell: Cell, unicode: bool) -> (Role, &'static str) {
    let (role, wide, ascii) = match cell {
        Cell::Standard => (Role::String, "○", "o"),
        Cell::Corner => (Role::Emphasis, "■", "#"),
        Cell::Multiple => (Role::Faint, "·", "."),
    };
    (role, if unicode { wide } else { ascii })
}

fn side_by_side(blocks: &[Vec<Styled>], width: usize) -> impl Iterator<Item = Styled> {
    (0..blocks[0].len()).map(move |row| {
        let mut line = Styled::default();
        for (index, block) in blocks.iter().enumerate() {
            line.pad(index * width - line.width());
            line.append(&block[row]);
        }
        line
    })
}
