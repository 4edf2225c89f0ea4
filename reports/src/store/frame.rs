//! Making Polars' arrays of rows, and filling rows from them.

use polars_arrow::array::{
    ArrayFromIter, ArrayRef, BooleanArray, Int64Array, MutableBinaryViewArray, Utf8ViewArray,
};
use polars_arrow::datatypes::ArrowDataType;
use polars_error::{PolarsResult, polars_ensure, polars_err};

use crate::Row;

/// A name, and its values.
pub(super) type Column = (String, ArrayRef);

pub(super) fn numbers<T: Copy>(
    name: &str,
    items: &[T],
    value: impl Fn(T) -> Option<i64>,
) -> Column {
    (name.to_owned(), Int64Array::arr_from_iter(items.iter().copied().map(value)).boxed())
}

pub(super) fn flags(name: &str, rows: &[&Row], value: impl Fn(&Row) -> Option<bool>) -> Column {
    (name.to_owned(), BooleanArray::arr_from_iter(rows.iter().copied().map(value)).boxed())
}

pub(super) fn texts<T: Copy, S: AsRef<str>>(
    name: &str,
    items: &[T],
    value: impl Fn(T) -> Option<S>,
) -> Column {
    if items.iter().all(|&item| value(item).is_none()) {
        return (
            name.to_owned(),
            Utf8ViewArray::new_null(ArrowDataType::Utf8View, items.len()).boxed(),
        );
    }
    (
        name.to_owned(),
        MutableBinaryViewArray::<str>::from_iterator(items.iter().copied().map(value))
            .freeze()
            .boxed(),
    )
}

pub(super) fn column<'a, A: 'static>(frame: &'a [Column], name: &str) -> PolarsResult<&'a A> {
    let column = frame.iter().find(|column| column.0 == name);
    column.and_then(|(_, array)| array.as_any().downcast_ref()).ok_or_else(
        || polars_err!(ComputeError: "the column {} is missing, or of another type", name),
    )
}

/// Fills rows column by column. A setter returns `None` to refuse a value.
pub(super) struct Filler<'a> {
    pub(super) frame: &'a [Column],
    pub(super) rows: Vec<Row>,
}

impl Filler<'_> {
    pub(super) fn fill<T>(
        &mut self,
        name: &str,
        values: impl Iterator<Item = Option<T>>,
        set: impl Fn(&mut Row, T) -> Option<()>,
    ) -> PolarsResult<()> {
        let filled = self
            .rows
            .iter_mut()
            .zip(values)
            .all(|(row, value)| value.is_none_or(|value| set(row, value).is_some()));
        polars_ensure!(filled, ComputeError: "the column {} has a value that does not fit run.json", name);
        Ok(())
    }

    pub(super) fn numbers<T: TryFrom<i64>>(
        &mut self,
        name: &str,
        set: impl Fn(&mut Row, T),
    ) -> PolarsResult<()> {
        self.fill(name, column::<Int64Array>(self.frame, name)?.iter(), |row, &value| {
            T::try_from(value).ok().map(|value| set(row, value))
        })
    }

    pub(super) fn flags(&mut self, name: &str, set: impl Fn(&mut Row, bool)) -> PolarsResult<()> {
        self.fill(name, column::<BooleanArray>(self.frame, name)?.iter(), |row, value| {
            set(row, value);
            Some(())
        })
    }

    /// Sets `field` to what `parse` makes of each text.
    pub(super) fn texts<T>(
        &mut self,
        name: &str,
        field: impl Fn(&mut Row) -> &mut T,
        parse: impl Fn(&Row, &str) -> Option<T>,
    ) -> PolarsResult<()> {
        self.fill(name, column::<Utf8ViewArray>(self.frame, name)?.iter(), |row, text| {
            parse(row, text).map(|value| *field(row) = value)
        })
    }
}
