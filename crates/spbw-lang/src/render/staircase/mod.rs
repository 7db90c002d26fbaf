//! The staircase of a set of leading monomials: which monomials they divide, and which are standard.
//!
//! The first variable runs to the right and the second upwards. A third gives one slice for each of its powers,
//! and a module one row of slices for each position.

mod svg;
mod terminal;

use super::Markup;
use super::element::{powers, product};
use super::latex::array;

/// A picture of leading monomials in up to three variables.
#[derive(Clone, Debug)]
pub struct Staircase {
    variables: Vec<String>,
    /// For each position, the exponents of the leading monomials that no other divides.
    corners: Vec<Vec<Vec<u32>>>,
    is_module: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Standard,
    Corner,
    Multiple,
}

/// A plane of the picture.
struct Panel {
    title: Markup,
    /// The top row first. Each has its exponent of the second variable.
    rows: Vec<(u32, Vec<Cell>)>,
}

/// A run of exponents is drawn in full up to this length. Past it only those next to a corner are.
const FULL_AXIS: u32 = 24;

impl Staircase {
    /// The most variables that can be drawn.
    pub(crate) const MOST_VARIABLES: usize = 3;
    /// The most points that a picture may have.
    pub(crate) const MOST_POINTS: usize = 100_000;

    /// The staircase of `leading`, which has for each position the exponents of its leading monomials.
    pub(crate) fn new(variables: Vec<String>, leading: Vec<Vec<Vec<u32>>>, is_module: bool) -> Self {
        Self { variables, corners: leading.into_iter().map(minimal).collect(), is_module }
    }

    pub(crate) fn points(&self) -> usize {
        (0..Self::MOST_VARIABLES)
            .fold(self.corners.len(), |points, index| points.saturating_mul(self.axis(index).len()))
    }

    pub(super) fn variables(&self) -> &[String] {
        &self.variables
    }

    pub(super) fn corners(&self) -> &[Vec<Vec<u32>>] {
        &self.corners
    }

    /// The exponents of variable `index` that are drawn. Nothing changes past the last of them.
    fn axis(&self, index: usize) -> Vec<u32> {
        if index >= self.variables.len() {
            return vec![0];
        }
        let used = || self.corners.iter().flatten().map(|corner| corner[index]);
        let largest = used().max().unwrap_or(0);
        let last = if index == 2 { largest } else { largest.saturating_add(1).max(3) };
        if last <= if index == 2 { FULL_AXIS / 3 } else { FULL_AXIS } {
            return (0..=last).collect();
        }
        let mut axis: Vec<_> = used().flat_map(|e| [e.saturating_sub(1), e]).chain([0, last]).collect();
        axis.sort_unstable();
        axis.dedup();
        axis
    }

    /// The panels of each position.
    fn panels(&self) -> Vec<Vec<Panel>> {
        let (columns, rows, slices) = (self.axis(0), self.axis(1), self.axis(2));
        let panel = |position: usize, z: u32| {
            let row = |&y: &u32| (y, columns.iter().map(|&x| cell(&self.corners[position], &[x, y, z])).collect());
            Panel {
                title: self.title(position, z, slices.last() == Some(&z)),
                rows: rows.iter().rev().map(row).collect(),
            }
        };
        (0..self.corners.len()).map(|position| slices.iter().map(|&z| panel(position, z)).collect()).collect()
    }

    fn title(&self, position: usize, power: u32, is_last: bool) -> Markup {
        let mut parts = Vec::new();
        if self.is_module {
            parts.push(Markup::text(format!("position {}", position + 1)));
        }
        if let Some(third) = self.variables.get(2) {
            parts.extend(self.is_module.then(|| Markup::text(", ")));
            parts.push(Markup::Power(Box::new(Markup::name(third)), Box::new(Markup::integer(power))));
            parts.extend(is_last.then(|| Markup::text(" and up")));
        }
        Markup::Line(parts)
    }

    fn monomial(&self, exponents: &[u32]) -> Markup {
        product(powers(&self.variables, exponents))
    }

    /// The leading monomials of one position, and how many monomials are standard there.
    fn caption(&self, position: usize) -> Markup {
        let corners = &self.corners[position];
        let monomials = match corners.len() {
            0 => Markup::text("none"),
            _ => Markup::Sequence(corners.iter().map(|corner| self.monomial(corner)).collect()),
        };
        let standard = count_standard(corners, self.variables.len())
            .map_or_else(|| "infinitely many".to_owned(), |count| count.to_string());
        Markup::Line(vec![Markup::text("leading: "), monomials, Markup::text(format!("; standard: {standard}"))])
    }

    pub(super) fn latex(&self) -> String {
        let columns = self.axis(0);
        let name = |index: usize| self.variables.get(index).map_or_else(String::new, |name| Markup::name(name).latex());
        let panel = |panel: &Panel| {
            let symbol = |cell: &Cell| match cell {
                Cell::Standard => r" & \circ",
                Cell::Corner => r" & \blacksquare",
                Cell::Multiple => r" & \cdot",
            };
            let rows =
                panel.rows.iter().map(|(y, cells)| format!("{y}{}", cells.iter().map(symbol).collect::<String>()));
            let axis =
                format!(r"\hline {} & {}", columns.iter().map(|x| format!(" & {x}")).collect::<String>(), name(0));
            let grid =
                array(&format!("r|{}l", "c".repeat(columns.len())), [name(1)].into_iter().chain(rows).chain([axis]));
            array("c", [panel.title.latex(), grid].into_iter())
        };
        array("l", self.panels().iter().map(|row| row.iter().map(panel).collect::<Vec<_>>().join(r" \quad ")))
    }
}

fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| a <= b)
}

fn minimal(mut monomials: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    monomials.sort_unstable();
    let mut corners: Vec<Vec<u32>> = Vec::new();
    for monomial in monomials {
        if !corners.iter().any(|corner| divides(corner, &monomial)) {
            corners.push(monomial);
        }
    }
    corners.reverse();
    corners
}

fn cell(corners: &[Vec<u32>], point: &[u32]) -> Cell {
    match corners.iter().find(|corner| divides(corner, point)) {
        None => Cell::Standard,
        Some(corner) if point.starts_with(corner) => Cell::Corner,
        Some(_) => Cell::Multiple,
    }
}

/// How many monomials in the first `variables` variables no corner divides, if that is finite.
/// The count is constant between two exponents that the last variable has in a corner.
fn count_standard(corners: &[Vec<u32>], variables: usize) -> Option<u128> {
    let Some(last) = variables.checked_sub(1) else { return Some(u128::from(corners.is_empty())) };
    let mut steps: Vec<_> = corners.iter().map(|corner| corner[last]).chain([0]).collect();
    steps.sort_unstable();
    steps.dedup();
    let slice = |step: u32| {
        let below: Vec<_> = corners.iter().filter(|corner| corner[last] <= step).cloned().collect();
        count_standard(&below, last)
    };
    if slice(*steps.last()?)? > 0 {
        return None;
    }
    steps.windows(2).map(|pair| Some(slice(pair[0])? * u128::from(pair[1] - pair[0]))).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn staircase(names: &[&str], leading: &[&[u32]]) -> Staircase {
        let leading = leading.iter().map(|exponents| exponents.to_vec()).collect();
        Staircase::new(names.iter().map(|&name| name.to_owned()).collect(), vec![leading], false)
    }

    #[test]
    fn two_variables_are_drawn_in_one_plane() {
        let picture = Markup::Staircase(staircase(&["x", "y"], &[&[3, 0], &[1, 1], &[0, 2], &[2, 2]])).plain();
        let expected = [
            "y",
            "3 | . . . . .",
            "2 | # . . . .",
            "1 | o # . . .",
            "0 | o o o # .",
            "  +----------",
            "    0 1 2 3 4  x",
            "leading: x^3, x*y, y^2; standard: 4",
            "",
            "# leading monomial   . multiple of one   o standard monomial",
        ];
        assert_eq!(picture.lines().collect::<Vec<_>>(), expected);
    }

    #[test]
    fn the_count_of_standard_monomials_agrees_with_enumeration() {
        let corners =
            staircase(&["x", "y", "z"], &[&[4, 0, 0], &[0, 3, 0], &[0, 0, 5], &[2, 1, 1], &[1, 0, 3]]).corners;
        let points = (0..216).map(|n| [n % 6, n / 6 % 6, n / 36]);
        let listed = points.filter(|point| cell(&corners[0], point) == Cell::Standard).count();
        assert_eq!(count_standard(&corners[0], 3), Some(listed as u128));
        assert_eq!(count_standard(&[vec![1, 1], vec![2, 0]], 2), None);
        assert_eq!(count_standard(&[vec![0, 0]], 2), Some(0));
    }

    #[test]
    fn huge_exponents_give_a_small_picture() {
        let picture = staircase(&["x", "y"], &[&[70_000, 0], &[0, 2]]);
        assert_eq!(picture.axis(0), [0, 69_999, 70_000, 70_001]);
        assert!(picture.caption(0).plain().ends_with("standard: 140000"));
    }

    #[test]
    fn names_are_escaped_in_svg() {
        let svg = staircase(&["<a&b>", "y"], &[&[1, 1]]).svg();
        assert!(svg.contains("&lt;a&amp;b&gt;") && !svg.contains("<a&"));
    }
}
