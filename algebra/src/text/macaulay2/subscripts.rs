//! Names such as `x_1` and `x_(1,2)`.

use super::value::Located;
use crate::text::plain::listed;
use crate::{Degree, Error};

/// The name under which a variable with subscripts is looked up.
pub(super) fn subscripted(name: &str, subscripts: &[Degree]) -> String {
    match subscripts {
        [] => name.to_owned(),
        [only] => format!("{name}_{only}"),
        _ => format!("{name}_({})", listed(subscripts)),
    }
}

pub(super) fn subscripts(value: Located) -> Result<Vec<Degree>, Error> {
    value.items().iter().map(|item| item.value.degree()).collect()
}
