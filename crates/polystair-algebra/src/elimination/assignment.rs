//! The largest sum of one entry from each row and each column, by the Hungarian method (Kuhn and Munkres).

use polystair_core::Result;
use polystair_core::internal::memory::filled;

/// For entries that are given row by row, where `None` may not be taken. `None` if there is no such choice. It takes
/// cubic time at worst, and quadratic time if the diagonal has the largest entry of each row.
pub(super) fn best_assignment(size: usize, entries: &[Option<i64>]) -> Result<Option<i64>> {
    if entries.chunks(size).enumerate().all(|(index, row)| Some(&row[index]) == row.iter().max()) {
        return Ok(entries.iter().step_by(size + 1).copied().sum());
    }
    // No entry is above the sum of the prices of its row and its column, and those that are taken equal it.
    let (mut row_prices, mut column_prices) = (filled(size, 0_i64)?, filled(size + 1, 0_i64)?);
    // The column `size` stands for none. Each new row starts there.
    let (mut rows, mut previous) = (filled(size + 1, None)?, filled(size, size)?);
    for new in 0..size {
        let (mut slacks, mut is_visited) = (filled(size, i64::MAX)?, filled(size + 1, false)?);
        let mut column = size;
        rows[size] = Some(new);
        while let Some(row) = rows[column] {
            is_visited[column] = true;
            for other in (0..size).filter(|&other| !is_visited[other]) {
                let slack = entries[row * size + other].map(|entry| row_prices[row] + column_prices[other] - entry);
                if let Some(slack) = slack.filter(|&slack| slack < slacks[other]) {
                    (slacks[other], previous[other]) = (slack, column);
                }
            }
            // Among equals, a free column ends the search.
            let open = (0..size).filter(|&other| !is_visited[other] && slacks[other] < i64::MAX);
            let Some(nearest) = open.min_by_key(|&other| (slacks[other], rows[other].is_some())) else {
                return Ok(None);
            };
            let change = slacks[nearest];
            for other in 0..=size {
                if let Some(row) = rows[other].filter(|_| is_visited[other]) {
                    row_prices[row] -= change;
                    column_prices[other] += change;
                } else if slacks[other] < i64::MAX {
                    slacks[other] -= change;
                }
            }
            column = nearest;
        }
        while column != size {
            (rows[column], column) = (rows[previous[column]], previous[column]);
        }
    }
    Ok((0..size).map(|column| entries[rows[column]? * size + column]).sum())
}
