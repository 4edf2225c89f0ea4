//! What an expression can ask of a case, whatever its dimension.

use std::sync::{Arc, Mutex};

use lct_algebra::combinatorics::Ideal;
use lct_algebra::{
    Any, AnyRay, CaseOf, DecompositionOf, Degree, Description, Draft, Error, Field, Int, Rational,
    Scope, Study, TableOf, Untabled,
};

use crate::knowledge::Knowledge;
use crate::value::Value;

/// Nothing is asked that the expression does not need. `None` is what the case does not have, and
/// an error is what cannot be known.
pub trait Facts {
    fn case(&self) -> Result<&dyn AnyCase, Error>;

    /// It must be the same for all expressions about one case.
    fn memo(&self) -> &Memo;

    fn has_module(&self) -> Result<bool, Error> {
        Ok(self.case()?.description().has_module())
    }

    fn freedom(&self) -> Result<Option<u32>, Error>;

    fn margin(&self) -> Result<Option<u32>, Error>;

    /// The number of different valid answers.
    fn distinct(&self) -> Result<u32, Error>;

    /// The valid answer of a strategy.
    fn answer(&self, strategy: &str) -> Result<Option<&dyn AnyAnswer>, Error>;

    /// True if the strategy gave an exact sum, and false if it gave a separator.
    fn has_sum(&self, strategy: &str) -> Result<Option<bool>, Error> {
        Ok(self.answer(strategy)?.filter(|answer| answer.is_exact()).map(|_| true))
    }

    /// Its number of terms and its largest denominator, if they are known without it.
    fn size_of_answer(&self, _strategy: &str) -> Option<(u32, i64)> {
        None
    }

    /// Whether some strategy gave an exact sum; `None` if there was no strategy to try.
    fn is_finite(&self) -> Result<Option<bool>, Error> {
        Ok(Some(self.distinct()? > 0))
    }

    /// Whether the table is known to be outside the cone.
    fn is_outside(&self) -> Result<bool, Error> {
        Ok(false)
    }

    /// In a stored run, the index of the case and the name of its generator.
    fn origin(&self) -> Option<(u64, &str)> {
        None
    }

    /// In a stored run, the value of the measure in this place, if the case has a row.
    fn measured(&self, _place: usize) -> Option<&Value> {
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

/// The ideals, tables and invariants of graphs that have been computed for one case.
#[derive(Debug, Default)]
pub struct Memo {
    /// There are few, so a list will do.
    pub(crate) values: Mutex<Vec<Remembered>>,
    pub(crate) studies: Mutex<Vec<Studied>>,
    /// The case over each, with what has been computed there.
    pub(crate) over_other_fields: Mutex<Vec<(Field, Arc<Moved>)>>,
}

/// A study after the ideal of its quotient. That of the case has none.
type Studied = (Option<Arc<Ideal>>, Arc<Study>);

type Moved = (Draft<Any>, Memo);

/// A word, its arguments, and its value on them.
type Remembered = (&'static str, Vec<Value>, Result<Value, Error>);

/// A [`CaseOf`], or one whose table is yet to come.
pub trait AnyCase {
    fn description(&self) -> &Description;
    fn knowledge(&self) -> Knowledge<'_>;
}

/// A [`TableOf`].
pub trait AnyTable {
    fn dimension(&self) -> Option<usize>;
    fn depth(&self) -> Option<usize>;
    fn regularity(&self) -> Option<Degree>;
    fn multiplicity(&self) -> Rational;
    fn rank(&self) -> Rational;
    fn hilbert_numerator(&self) -> Vec<(Degree, Rational)>;
    fn hilbert_function(&self, n: &Int) -> Rational;
    fn entry(&self, i: usize, n: i64) -> Rational;
    fn last_column(&self) -> usize;
    fn denominator(&self) -> &Int;
    /// The degrees of the window; `None` for the zero table.
    fn window(&self) -> Option<(Degree, Degree)>;
    /// a(i,n) times the denominator.
    fn scaled_difference(&self, i: usize, n: i64) -> Option<&Int>;
    /// The entries times the denominator, column by column in each of so many degrees from the top down.
    fn scaled_entries(&self, degrees: usize) -> Vec<Int>;
    fn widened(&self) -> Result<TableOf<Any>, Error>;
}

/// A [`DecompositionOf`].
pub trait AnyAnswer {
    fn is_exact(&self) -> bool;
    fn term_count(&self) -> usize;
    fn largest_denominator(&self) -> Int;
    /// In whichever notation the answer has the ray.
    fn coefficient(&self, ray: &AnyRay) -> Rational;
}

impl<D: Scope> AnyCase for CaseOf<D> {
    fn description(&self) -> &Description {
        self.description()
    }
    fn knowledge(&self) -> Knowledge<'_> {
        Knowledge::Table(self.table())
    }
}

impl<D: Scope> AnyCase for Draft<D> {
    fn description(&self) -> &Description {
        self.description()
    }

    fn knowledge(&self) -> Knowledge<'_> {
        match self {
            Self::Tabled(case) => case.knowledge(),
            Self::Untabled(case) => case.knowledge(),
        }
    }
}

impl AnyCase for Untabled {
    fn description(&self) -> &Description {
        &self.description
    }
    fn knowledge(&self) -> Knowledge<'_> {
        Knowledge::Study(&self.study)
    }
}

impl<D: Scope> AnyTable for TableOf<D> {
    fn dimension(&self) -> Option<usize> {
        self.dimension()
    }
    fn depth(&self) -> Option<usize> {
        self.depth()
    }
    fn regularity(&self) -> Option<Degree> {
        self.regularity()
    }
    fn multiplicity(&self) -> Rational {
        self.multiplicity()
    }
    fn rank(&self) -> Rational {
        self.rank()
    }
    fn hilbert_numerator(&self) -> Vec<(Degree, Rational)> {
        self.hilbert_numerator()
    }
    fn hilbert_function(&self, n: &Int) -> Rational {
        self.hilbert_function(n)
    }
    fn entry(&self, i: usize, n: i64) -> Rational {
        self.entry(i, n)
    }
    fn last_column(&self) -> usize {
        self.last_column()
    }
    fn denominator(&self) -> &Int {
        self.denominator()
    }
    fn window(&self) -> Option<(Degree, Degree)> {
        (!self.is_zero()).then(|| (self.lowest(), self.highest()))
    }
    fn scaled_difference(&self, i: usize, n: i64) -> Option<&Int> {
        self.rows()
            .get(usize::try_from(i128::from(n) - i128::from(self.lowest())).ok()?)?
            .as_ref()
            .get(i)
    }
    fn scaled_entries(&self, degrees: usize) -> Vec<Int> {
        let mut entries = Vec::with_capacity(degrees * (self.last_column() + 1));
        self.scaled_cohomology()
            .take(degrees)
            .for_each(|(_, row)| entries.extend_from_slice(row.as_ref()));
        entries
    }
    fn widened(&self) -> Result<TableOf<Any>, Error> {
        self.in_dimension()
    }
}

impl<D: Scope> AnyAnswer for DecompositionOf<D> {
    fn is_exact(&self) -> bool {
        self.floor().is_none()
    }
    fn term_count(&self) -> usize {
        self.terms().len()
    }
    fn largest_denominator(&self) -> Int {
        self.terms().iter().map(|term| term.coefficient.denom()).max().unwrap_or(&Int::ONE).clone()
    }
    fn coefficient(&self, ray: &AnyRay) -> Rational {
        crate::rays::coefficient(self, ray)
    }
}
