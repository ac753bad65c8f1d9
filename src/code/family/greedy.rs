//! The greedy construction behind the Varshamov-Gilbert bound.

use crate::algebra::{Field, Matrix};
use crate::code::linear::expect_length;
use crate::code::{CodeError, LinearCode, count_within, require};

/// Table updates that the construction may make: a few seconds.
const WORK_LIMIT: u64 = 1 << 32;

/// A binary code with `checks` check bits and minimum distance at least `distance`.
///
/// Each new column of H is the least number, written in binary, that is not a sum of
/// `distance` − 2 or fewer earlier columns. The construction stops when there is none.
///
/// # Errors
/// Unless 3 ≤ `distance` ≤ `checks` + 1 and `checks` ≤ 20, or if the code grows past the length
/// limit or 2³² steps.
///
/// # Examples
/// ```
/// let code = fugou::code::family::greedy(11, 7)?;
/// assert_eq!((code.n(), code.k()), (23, 12)); // as good as the Golay code
/// # Ok::<(), fugou::code::CodeError>(())
/// ```
pub fn greedy(checks: usize, distance: usize) -> Result<LinearCode, CodeError> {
    let size = count_within("columns", 2, checks, 1 << 20)? as usize;
    require((3..=checks + 1).contains(&distance), || {
        format!("with {checks} check bits the distance must be from 3 to {}", checks + 1)
    })?;
    let (field, mut columns) = (Field::binary(), Vec::new());
    // fewest[v] is the least number of chosen columns that add up to v.
    let mut fewest = vec![u8::MAX; size];
    fewest[0] = 0;
    while let Some(column) = fewest.iter().position(|&count| usize::from(count) > distance - 2) {
        columns.push(column);
        expect_length(&field, columns.len())?;
        if columns.len() as u64 * size as u64 > WORK_LIMIT {
            let job = format!("the greedy code with {checks} check bits and distance {distance}");
            return Err(CodeError::TooLarge { job, limit: "2^32 steps".into() });
        }
        for v in 0..size {
            fewest[v] = fewest[v].min(fewest[v ^ column].saturating_add(1));
        }
    }
    let bit = |row: usize, j: usize| (columns[j] >> (checks - 1 - row) & 1) as u32;
    let check = Matrix::from_fn(&field, checks, columns.len(), bit)?;
    Ok(LinearCode::from_check(&check)?.with_designed_distance(distance))
}
