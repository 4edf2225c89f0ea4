//! What an expression can ask of a case.

use lct_algebra::{DecompositionOf, Error, Scope, TableOf};

/// Nothing is asked that the expression does not need. `None` is what the case does not have, and
/// an error is what cannot be known.
pub trait Facts<D: Scope> {
    fn table(&self) -> Result<&TableOf<D>, Error>;
    fn has_module(&self) -> Result<bool, Error>;
    fn freedom(&self) -> Result<Option<u32>, Error>;
    fn margin(&self) -> Result<Option<u32>, Error>;
    /// The number of different valid answers.
    fn distinct(&self) -> Result<u32, Error>;
    /// The valid answer of a strategy.
    fn answer(&self, strategy: &str) -> Result<Option<&DecompositionOf<D>>, Error>;

    /// Its number of terms and its largest denominator, if they are known without it.
    fn size_of_answer(&self, _strategy: &str) -> Option<(u32, i64)> {
        None
    }

    /// Whether some strategy gave an exact sum.
    fn is_finite(&self) -> Result<bool, Error> {
        Ok(self.distinct()? > 0)
    }

    /// Whether the table is known to be outside the cone.
    fn is_outside(&self) -> Result<bool, Error> {
        Ok(false)
    }

    /// In a stored run, the index of the case and the name of its generator.
    fn origin(&self) -> Option<(u64, &str)> {
        None
    }

    /// In a stored run, whether the case failed.
    fn failed(&self) -> Result<Option<bool>, Error> {
        Ok(None)
    }

    /// In a stored run, the verdict of a conjecture.
    fn holds(&self, _conjecture: &str) -> Result<Option<bool>, Error> {
        Ok(None)
    }
}
