//! The facts of a case that no strategy has seen.

use lct_algebra::{Any, Draft, Error};

use crate::facts::{AnyAnswer, AnyCase, Facts, Memo};

pub struct Undecomposed<'a> {
    case: &'a dyn AnyCase,
    memo: &'a Memo,
    /// What kept the strategies from it. Then their answers are not known, and are not just absent.
    obstacle: Option<&'a Error>,
}

impl<'a> Undecomposed<'a> {
    pub fn new(case: &'a Draft<Any>, memo: &'a Memo) -> Self {
        Self::with_obstacle(case, memo, None)
    }

    pub fn with_obstacle(
        case: &'a dyn AnyCase,
        memo: &'a Memo,
        obstacle: Option<&'a Error>,
    ) -> Self {
        Self { case, memo, obstacle }
    }

    fn absent<T: Default>(&self) -> Result<T, Error> {
        self.obstacle.map_or(Ok(T::default()), |obstacle| Err(obstacle.clone()))
    }
}

impl Facts for Undecomposed<'_> {
    fn case(&self) -> Result<&dyn AnyCase, Error> {
        Ok(self.case)
    }

    fn memo(&self) -> &Memo {
        self.memo
    }

    fn freedom(&self) -> Result<Option<u32>, Error> {
        self.absent()
    }

    fn margin(&self) -> Result<Option<u32>, Error> {
        self.absent()
    }

    fn distinct(&self) -> Result<u32, Error> {
        self.absent()
    }

    fn is_finite(&self) -> Result<Option<bool>, Error> {
        self.absent()
    }

    fn answer(&self, _strategy: &str) -> Result<Option<&dyn AnyAnswer>, Error> {
        self.absent()
    }
}
