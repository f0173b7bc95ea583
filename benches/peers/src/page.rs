//! The tables in `docs/performance.md`. Each follows a line `<!-- name -->` and a blank one.

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

const PAGE: &str = "performance.md";

pub fn in_docs(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs").join(file)
}

fn locate(name: &str) -> Result<(String, Range<usize>)> {
    let page = std::fs::read_to_string(in_docs(PAGE)).context(PAGE)?.replace("\r\n", "\n");
    let marker = format!("<!-- {name} -->\n\n");
    let start = page.find(&marker).with_context(|| format!("{PAGE} has no table `{name}`"))? + marker.len();
    let len = page[start..].find("\n\n").unwrap_or(page[start..].trim_end().len());
    Ok((page, start..start + len))
}

/// The cells of each row, the header first.
pub fn read_table(name: &str) -> Result<Vec<Vec<String>>> {
    let (page, table) = locate(name)?;
    let cells = |line: &str| line.trim_matches('|').split('|').map(|cell| cell.trim().to_owned()).collect();
    Ok(page[table].lines().filter(|line| !line.starts_with("| --")).map(cells).collect())
}

pub fn replace_table(name: &str, table: &str) -> Result<()> {
    let (mut page, old) = locate(name)?;
    page.replace_range(old, table);
    std::fs::write(in_docs(PAGE), page).context(PAGE)
}
