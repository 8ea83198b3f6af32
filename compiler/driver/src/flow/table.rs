//! Text in aligned columns.

use std::fmt;

use adac_flow::statements::Caption;

pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(headings: &[&str]) -> Table {
        Table { rows: vec![headings.iter().map(|&heading| heading.to_owned()).collect()] }
    }

    /// A table with a row for each statement, and these further columns.
    pub fn of_statements(more: &[String]) -> Table {
        let headings = ["#", "line", "statement"].map(str::to_owned);
        Table { rows: vec![[&headings, more].concat()] }
    }

    pub fn statement(&mut self, caption: &Caption, more: impl IntoIterator<Item = String>) {
        let Caption { label, line, text } = caption;
        self.row([label.to_string(), line.to_string(), text.clone()].into_iter().chain(more));
    }

    /// Adds a row, which has a cell for each heading.
    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().collect());
    }
}

/// Columns of numbers are set to the right, the others to the left.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let layout = |column: usize| {
            let cells = self.rows.iter().map(move |row| &row[column]);
            let width = cells.clone().map(|cell| cell.chars().count()).max().unwrap_or(0);
            (width, cells.skip(1).all(|cell| cell.chars().all(|c| c.is_ascii_digit() || c == '.')))
        };
        let columns: Vec<_> = (0..self.rows[0].len()).map(layout).collect();
        for row in &self.rows {
            let mut line = String::new();
            for (cell, &(width, is_numeric)) in row.iter().zip(&columns) {
                let padding = " ".repeat(width - cell.chars().count());
                let (first, second) = if is_numeric { (&padding, cell) } else { (cell, &padding) };
                line.extend([first, second, "  "]);
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}
