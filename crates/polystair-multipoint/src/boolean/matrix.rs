//! The Möbius transform on packed bits, as two sliced transforms on a [matrix](super::classes).
//!
//! Along the variables before the cut, 64 rows of a class are transposed and transformed together. Along the others, 64
//! columns share the words of each row. For that a column must have the same place in every row, so the columns are
//! sorted while they are transposed. A row may then span columns that it lacks. Whatever those bits hold is only added
//! to rows that lack them too.

use polystair_core::Result;
use polystair_core::internal::memory::{filled, try_collect};
use polystair_field::Isa;
use polystair_field::internal::{Config, vectorize};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, root, with_rows};

use super::bits::{self, WORD, transpose};
use super::blocks::{all_blocks, halves};
use super::classes::{ColumnOrder, classes_at, words_up_to};
use super::sliced;
use super::tables::Tables;

/// The transform along the variables from a cut on, where each row has whole words.
#[derive(Debug)]
pub(super) struct ColumnPlan {
    /// A term for each word: variable 0 counts those of a row.
    words: LowerSet,
    tables: Tables,
}

impl ColumnPlan {
    /// `width` gives the words in a row, by the id of its block. The tables take about `bytes` at most.
    pub(super) fn new(
        shape: &LowerSet,
        cut: usize,
        width: &dyn Fn(usize) -> u32,
        bytes: usize,
        config: Config,
    ) -> Result<Self> {
        let words = with_rows(shape, cut, width)?;
        Ok(Self { tables: Tables::new(&words, 1, bytes, config)?, words })
    }

    fn root(&self) -> Block<'_> {
        root(&self.words).expect("the shape is not empty")
    }

    pub(super) fn transform(&self, matrix: &mut [u64]) {
        sliced::transform(&self.tables, self.root(), matrix, 1);
    }
}

#[derive(Debug)]
struct ClassPlan {
    rows: usize,
    /// The words in a row, once its columns are sorted.
    width: usize,
    /// Where sorting takes each term of a row, unless it moves none.
    places: Option<Vec<u32>>,
}

/// Where a row begins: in the caller's bits, and in the words of the sorted matrix.
#[derive(Clone, Copy, Default)]
struct RowStart {
    bit: u32,
    word: u32,
}

#[derive(Debug)]
pub(super) struct MatrixPlan {
    isa: Isa,
    cut: usize,
    classes: Vec<ClassPlan>,
    /// The number of a class, by the id of its block.
    class_of: Vec<u32>,
    columns: ColumnPlan,
}

impl MatrixPlan {
    /// For a shape that is not empty, and a `cut ≥ 1`. The tables along the columns take about `bytes` at most.
    pub(super) fn new(shape: &LowerSet, cut: usize, bytes: usize, config: Config) -> Result<Self> {
        let blocks = all_blocks(shape)?;
        let found = classes_at(&blocks, cut)?;
        let (order, mut class_of) = (ColumnOrder::new(&found)?, filled(blocks.len(), 0)?);
        let classes = try_collect((0..).zip(&found).map(|(number, class)| {
            class_of[class.block.id()] = number;
            let places = order.places(class.block)?;
            let moves = (0..).zip(&places).any(|(index, &place)| index != place);
            Ok(ClassPlan { rows: class.rows, width: words_up_to(&places), places: moves.then_some(places) })
        }))?;
        let columns = ColumnPlan::new(shape, cut, &|id| classes[class_of[id] as usize].width as u32, bytes, config)?;
        Ok(Self { isa: config.isa, cut, classes, class_of, columns })
    }

    /// Transforms the bits of the shape, which is `whole` and has these tables. An error leaves them unchanged.
    pub(super) fn transform(&self, tables: &Tables, whole: Block<'_>, bits: &mut [u64]) -> Result<()> {
        let (starts, ends) = self.rows_by_class(whole)?;
        let most_words = self.classes.iter().map(|class| class.width).max().unwrap_or(0);
        let mut scratch = filled(2 * most_words * WORD + self.columns.words.len(), 0)?;
        let (squares, matrix) = scratch.split_at_mut(2 * most_words * WORD);
        let (own, sorted) = squares.as_chunks_mut::<WORD>().0.split_at_mut(most_words);
        let batches = || {
            self.classes.iter().zip(&ends).flat_map(|(class, &(end, block))| {
                starts[end - class.rows..end].chunks(WORD).map(move |rows| (class, block, rows))
            })
        };

        for (class, block, rows) in batches() {
            let (own, sorted) = (&mut own[..block.terms().div_ceil(WORD)], &mut sorted[..class.width]);
            gather(own, rows, |row, index| bits::read(bits, row.bit as usize + index * WORD));
            self.transpose(own);
            sliced::transform(tables, block, &mut own.as_flattened_mut()[..block.terms()], 1);
            if let Some(places) = &class.places {
                let sorted = sorted.as_flattened_mut();
                own.as_flattened().iter().zip(places).for_each(|(&word, &place)| sorted[place as usize] = word);
            }
            let squares = if class.places.is_some() { sorted } else { own };
            self.transpose(squares);
            scatter(squares, rows, |row, index, word| matrix[row.word as usize + index] = word);
        }
        self.columns.transform(matrix);
        bits.fill(0);
        for (class, block, rows) in batches() {
            let (own, sorted) = (&mut own[..block.terms().div_ceil(WORD)], &mut sorted[..class.width]);
            let stored = |row: RowStart, index: usize| matrix[row.word as usize + index];
            if let Some(places) = &class.places {
                gather(sorted, rows, stored);
                self.transpose(sorted);
                let sorted = sorted.as_flattened();
                own.as_flattened_mut().iter_mut().zip(places).for_each(|(to, &place)| *to = sorted[place as usize]);
                self.transpose(own);
            } else {
                gather(own, rows, stored);
            }
            scatter(own, rows, |row, index, word| {
                bits::add(bits, row.bit as usize + index * WORD, word, block.terms() - index * WORD);
            });
        }
        Ok(())
    }

    /// The rows of one class after the other; and for each class, the end of its rows and its block. They would take
    /// more room in the plan than they take time to find.
    fn rows_by_class<'a>(&self, whole: Block<'a>) -> Result<(Vec<RowStart>, Vec<ClassEnd<'a>>)> {
        let (mut ends, mut rows) = (filled(self.classes.len(), (0, whole))?, 0);
        for ((end, _), class) in ends.iter_mut().zip(&self.classes) {
            (*end, rows) = (rows, rows + class.rows);
        }
        let mut starts = filled(rows, RowStart::default())?;
        self.for_each_row(whole, self.columns.root(), RowStart::default(), &mut |row, start| {
            let (end, block) = &mut ends[self.class_of[row.id()] as usize];
            starts[*end] = start;
            (*end, *block) = (*end + 1, row);
        });
        Ok((starts, ends))
    }

    /// Walks a block of the shape beside the block of its `words`.
    fn for_each_row<'a>(
        &self,
        mut block: Block<'a>,
        mut words: Block<'_>,
        start: RowStart,
        visit: &mut impl FnMut(Block<'a>, RowStart),
    ) {
        while let Some(([low, high], [low_words, high_words])) = halves(block, self.cut).zip(halves(words, 1)) {
            let second = RowStart { bit: start.bit + low.terms() as u32, word: start.word + low_words.terms() as u32 };
            self.for_each_row(high, high_words, second, visit);
            (block, words) = (low, low_words);
        }
        visit(block, start);
    }

    fn transpose(&self, squares: &mut [[u64; WORD]]) {
        vectorize(
            self.isa,
            #[inline(always)]
            || {
                for square in squares {
                    transpose(square);
                }
            },
        );
    }
}

type ClassEnd<'a> = (usize, Block<'a>);

/// Writes `word(row, i)` for each of up to 64 rows to square i.
#[inline(always)]
fn gather(squares: &mut [[u64; WORD]], rows: &[RowStart], word: impl Fn(RowStart, usize) -> u64) {
    for (index, square) in squares.iter_mut().enumerate() {
        square.iter_mut().zip(rows).for_each(|(to, &row)| *to = word(row, index));
    }
}

/// Calls `write(row, i, word)` with what square i holds for each of up to 64 rows.
#[inline(always)]
fn scatter(squares: &[[u64; WORD]], rows: &[RowStart], mut write: impl FnMut(RowStart, usize, u64)) {
    for (index, square) in squares.iter().enumerate() {
        square.iter().zip(rows).for_each(|(&word, &row)| write(row, index, word));
    }
}
