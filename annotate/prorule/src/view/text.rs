//! The view for a terminal.

use super::{FEATURE_COLUMNS, Field, Row, View};

const LABEL_WIDTH: usize = 22;
const TEXT_WIDTH: usize = 78;

impl View {
    /// The view as plain text.
    pub fn text(&self) -> String {
        let mut out = format!("{}\n", self.title);
        for (title, fields) in &self.sections {
            out += &format!("\n{title}\n{}\n", "=".repeat(title.len()));
            for field in fields {
                let labels = [field.label].into_iter().chain(std::iter::repeat(""));
                for (label, line) in labels.zip(lines(field)) {
                    out.extend([format!("{label:LABEL_WIDTH$}{line}").trim_end(), "\n"]);
                }
            }
        }
        out
    }
}

fn lines(field: &Field) -> Vec<String> {
    let indented = |depth: usize, text: &str| "  ".repeat(depth) + text;
    let (columns, mut widths) = (field.columns(), FEATURE_COLUMNS.map(str::len));
    for (depth, row) in &field.rows {
        if let Row::Feature(cells) = row {
            (0..widths.len()).for_each(|at| {
                widths[at] = widths[at].max(cells[at].chars().count() + if at == 0 { 2 * depth } else { 0 })
            });
        }
    }
    let table_line = |cells: [String; 7]| {
        let padded =
            |&at: &usize| cells[at].clone() + &" ".repeat(widths[at] + 2 - cells[at].chars().count());
        columns.iter().map(padded).collect::<String>()
    };
    let mut lines: Vec<String> =
        (!columns.is_empty()).then(|| table_line(FEATURE_COLUMNS.map(str::to_owned))).into_iter().collect();
    for &(depth, ref row) in &field.rows {
        match row {
            Row::Text(text) | Row::Case(text) => {
                lines.extend(wrapped(text).iter().map(|line| indented(depth, line)))
            }
            Row::List(count, items) => {
                lines.push(count.clone());
                lines.extend(wrapped(&items.join(", ")).iter().map(|line| indented(1, line)));
            }
            Row::Feature(cells) => {
                let mut cells = cells.clone();
                cells[0] = indented(depth, &cells[0]);
                lines.push(table_line(cells));
            }
        }
    }
    lines
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| line.len() + word.len() < TEXT_WIDTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}
