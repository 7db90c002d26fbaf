//! Lays a diagnostic out as text, with its source quoted and underlined.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::rc::Rc;

use super::{Diagnostic, Region, Span, TRACE_ENDS, shortened};

/// The most characters of a line that are quoted.
const WINDOW: usize = 120;
/// How many of them come before the place, when the line is cut.
const LEAD: usize = 40;

const RED: &str = "1;31";
const BLUE: &str = "34";
const BOLD: &str = "1";

impl Diagnostic {
    /// The whole report, in several lines with no newline after the last. `color` adds terminal colours.
    pub fn render(&self, color: bool) -> String {
        let details = &*self.0;
        let mut report = Report { text: String::new(), color };
        report.text = format!("{} {}", report.paint(RED, "error:"), report.paint(BOLD, &details.message));
        report.quote("in", &details.spans);
        for note in &details.notes {
            note.lines().for_each(|line| report.line(line));
        }
        report.quote("as typed in", details.origin.as_slice());
        for (index, caller) in details.trace.iter().enumerate() {
            if index == TRACE_ENDS && details.omitted > 0 {
                report.line(&format!("... and {} more calls", details.omitted));
            }
            let repeated = index > 0 && details.trace[index - 1].span.contains(&caller.span);
            if !repeated {
                report.quote(&format!("{} from", caller.verb), std::slice::from_ref(&caller.span));
            }
        }
        report.text
    }
}

struct Report {
    text: String,
    color: bool,
}

impl Report {
    fn paint(&self, style: &str, text: &str) -> String {
        if self.color { format!("\x1b[{style}m{text}\x1b[0m") } else { text.to_owned() }
    }

    fn line(&mut self, line: &str) {
        let _ = write!(self.text, "\n  {line}");
    }

    /// Names the place of the first span, then quotes each line on which one starts.
    fn quote(&mut self, heading: &str, spans: &[Span]) {
        let Some(first) = spans.first() else { return };
        let mut lines: BTreeMap<usize, Vec<Region>> = BTreeMap::new();
        for span in spans.iter().filter(|span| Rc::ptr_eq(&span.source, &first.source)) {
            lines.entry(span.line()).or_default().push(span.region);
        }
        self.line(&format!("{heading} {}, line {}:", first.source.name, first.line()));
        let width = lines.keys().last().map_or(0, |last| last.to_string().len());
        for (number, regions) in lines {
            let (quoted, marks) = excerpt(&first.source.text, &regions);
            self.line(&format!("{} {quoted}", self.paint(BLUE, &format!("{number:>width$} |"))));
            self.line(&format!("{} {}", self.paint(BLUE, &format!("{:width$} |", "")), self.paint(RED, &marks)));
        }
    }
}

/// The line on which the regions start, and carets to go under it.
fn excerpt(text: &str, regions: &[Region]) -> (String, String) {
    let place = regions.iter().map(|region| region.start).min().unwrap_or(0);
    let start = text[..place].rfind('\n').map_or(0, |newline| newline + 1);
    let end = text[place..].find('\n').map_or(text.len(), |length| place + length);
    let fits = text[start..end].chars().nth(WINDOW).is_none();
    let cut = text[start..place].char_indices().nth_back(LEAD).filter(|_| !fits).map(|(offset, _)| start + offset);
    let (from, dots) = cut.map_or((start, ""), |from| (from, "... "));
    let visible = text[from..end].chars().take(WINDOW + 1).map(|it| if it.is_control() { ' ' } else { it });
    let quoted = format!("{dots}{}", shortened(&visible.collect::<String>(), WINDOW));

    let offsets = text[from..end].char_indices().map(|(offset, _)| from + offset).chain([end]).take(WINDOW);
    let marked = |at: usize| regions.iter().any(|it| at == it.start || (at < end && it.range().contains(&at)));
    let marks: String = offsets.map(|at| if marked(at) { '^' } else { ' ' }).collect();
    (quoted.trim_end().to_owned(), format!("{:1$}{2}", "", dots.len(), marks.trim_end()))
}
