//! A staircase as an SVG image.

use super::{Cell, Panel, Staircase};
use crate::render::{Markup, Styled, linear};

/// The room around a grid, for its title, numbers and names.
const MARGIN: usize = 56;
const PANELS_IN_A_ROW: usize = 4;
const LINE_HEIGHT: usize = 26;
/// A generous width for a character, since the viewer chooses the font.
const CHARACTER: usize = 8;
const LEGEND_WIDTH: usize = 460;

const INK: &str = "#24292f";
const SHADE: &str = "#dbe7f6";
const LEADING: &str = "#1f5fb4";
const MULTIPLE: &str = "#8fb0da";
const STANDARD: &str = "#c2571a";

/// The elements of an image, and the room that they take.
#[derive(Default)]
struct Canvas {
    elements: Vec<String>,
    width: usize,
}

impl Staircase {
    /// A complete SVG document.
    pub fn svg(&self) -> String {
        let columns = self.axis(0);
        let step = 32.max(CHARACTER * (columns.last().map_or(0, |x| x.to_string().len()) + 1));
        let mut canvas = Canvas { elements: Vec::new(), width: LEGEND_WIDTH };
        let mut top = 0;
        for (position, panels) in self.panels().iter().enumerate() {
            for row in panels.chunks(PANELS_IN_A_ROW) {
                for (index, panel) in row.iter().enumerate() {
                    let left = MARGIN + index * (step * columns.len() + 3 * MARGIN / 2);
                    self.draw_grid(&mut canvas, panel, (left, top + MARGIN), step);
                }
                top += step * row[0].rows.len() + 3 * MARGIN / 2;
            }
            top += LINE_HEIGHT;
            canvas.formula((MARGIN / 2, top), &self.caption(position));
        }
        canvas.legend(top + LINE_HEIGHT);
        canvas.finish(top + 2 * LINE_HEIGHT)
    }

    fn draw_grid(&self, canvas: &mut Canvas, panel: &Panel, (left, top): (usize, usize), step: usize) {
        let columns = self.axis(0);
        let (right, bottom) = (left + step * columns.len(), top + step * panel.rows.len());
        for (row, (exponent, cells)) in panel.rows.iter().enumerate() {
            let y = top + row * step;
            if let Some(first) = cells.iter().position(|&cell| cell != Cell::Standard) {
                let (x, width) = (left + first * step, (cells.len() - first) * step);
                canvas.add(format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{step}" fill="{SHADE}"/>"#));
            }
            for (column, &cell) in cells.iter().enumerate() {
                canvas.mark((left + column * step + step / 2, y + step / 2), cell);
            }
            if self.variables.len() > 1 {
                canvas.text((left - 8, y + step / 2 + 5), "end", &exponent.to_string());
            }
        }
        for (column, exponent) in columns.iter().enumerate() {
            canvas.text((left + column * step + step / 2, bottom + 18), "middle", &exponent.to_string());
        }
        canvas.add(format!(r#"<path d="M{left} {}V{bottom}H{}" fill="none" stroke="{INK}"/>"#, top - 6, right + 6));
        canvas.text((right + 12, bottom + 5), "start", &self.variables[0]);
        if let Some(name) = self.variables.get(1) {
            canvas.text((left, top - 13), "middle", name);
        }
        canvas.formula((left + step / 2, top - 30), &panel.title);
    }
}

impl Canvas {
    fn add(&mut self, element: String) {
        self.elements.push(element);
    }

    fn mark(&mut self, (x, y): (usize, usize), cell: Cell) {
        self.add(match cell {
            Cell::Corner => format!(r#"<rect x="{}" y="{}" width="14" height="14" fill="{LEADING}"/>"#, x - 7, y - 7),
            Cell::Multiple => format!(r#"<circle cx="{x}" cy="{y}" r="2.5" fill="{MULTIPLE}"/>"#),
            Cell::Standard => {
                format!(r#"<circle cx="{x}" cy="{y}" r="5.5" fill="none" stroke="{STANDARD}" stroke-width="2"/>"#)
            }
        });
    }

    fn text(&mut self, (x, y): (usize, usize), anchor: &str, text: &str) {
        self.width = self.width.max(x + CHARACTER * text.chars().count() + MARGIN / 2);
        self.add(format!(r#"<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{INK}">{}</text>"#, escape(text)));
    }

    fn formula(&mut self, at: (usize, usize), markup: &Markup) {
        let text = linear::write::<Styled>(markup, true).to_string();
        if !text.is_empty() {
            self.text(at, "start", &text);
        }
    }

    fn legend(&mut self, y: usize) {
        let entries = [(Cell::Corner, "leading monomial"), (Cell::Multiple, "multiple"), (Cell::Standard, "standard")];
        let mut x = MARGIN / 2 + 7;
        for (cell, meaning) in entries {
            self.mark((x, y - 5), cell);
            self.text((x + 14, y), "start", meaning);
            x += CHARACTER * meaning.len() + 40;
        }
    }

    fn finish(self, height: usize) -> String {
        let width = self.width;
        let size = format!(r#"width="{width}" height="{height}""#);
        let font = r#"font-family="sans-serif" font-size="14""#;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"0 0 {width} {height}\" {font}>\n\
             <title>Staircase of leading monomials</title>\n\
             <rect {size} fill=\"white\"/>\n{}\n</svg>\n",
            self.elements.join("\n")
        )
    }
}

fn escape(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    text.replace(char::is_control, "\u{fffd}")
}
