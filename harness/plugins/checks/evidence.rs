//! What is known about a case when the checks see it.

use lct_algebra::text::expression::Facts;
use lct_algebra::{
    Candidates, CaseOf, DecompositionOf, Dimension, Error, Separator, TableOf, Three, Two,
    Violation,
};
use lct_reports::{DossierOf, ReplyOf, Status};
use lct_strategies::NoAnswer;

/// Whether a table has a decomposition.
pub(crate) enum Standing {
    /// In dimension 2, with its freedom.
    Inside(u32),
    Outside(Violation),
    /// In dimension 3, with the least margin.
    Decomposed(u32),
    Separated(Box<Separator>),
    /// In dimension 3, until `lp` has told.
    Unknown,
}

impl Standing {
    pub(crate) fn freedom(&self) -> Option<u32> {
        if let Self::Inside(freedom) = self { Some(*freedom) } else { None }
    }

    pub(crate) fn margin(&self) -> Option<u32> {
        if let Self::Decomposed(margin) = self { Some(*margin) } else { None }
    }
}

/// What one strategy made of a case.
pub(crate) struct Attempt<'a, D: Dimension> {
    pub(crate) strategy: &'a str,
    pub(crate) status: Status,
    /// Valid answers are equal exactly when their classes are.
    pub(crate) class: u8,
    pub(crate) result: Result<DecompositionOf<D>, NoAnswer>,
}

impl<D: Dimension> Attempt<'_, D> {
    pub(crate) fn valid(&self) -> Option<&DecompositionOf<D>> {
        self.result.as_ref().ok().filter(|_| self.status == Status::Ok)
    }
}

/// A case, and what has been established about it.
pub struct Evidence<'a, D: Dimension = Two> {
    pub(crate) case: &'a CaseOf<D>,
    pub(crate) standing: &'a Standing,
    pub(crate) attempts: &'a [Attempt<'a, D>],
    pub(crate) candidates: Candidates,
}

impl<'a> Evidence<'a> {
    /// The freedom of the table, or the facet that puts it outside the cone.
    pub fn freedom(&self) -> Result<u32, &'a Violation> {
        match self.standing {
            Standing::Outside(violation) => Err(violation),
            inside => Ok(inside.freedom().unwrap_or(0)),
        }
    }
}

impl<'a> Evidence<'a, Three> {
    /// The least margin of a decomposition, if one was found.
    pub fn margin(&self) -> Option<u32> {
        self.standing.margin()
    }

    /// The proof that there is no decomposition within the margin, if one was found.
    pub fn separator(&self) -> Option<&'a Separator> {
        if let Standing::Separated(separator) = self.standing { Some(separator) } else { None }
    }
}

impl<'a, D: Dimension> Evidence<'a, D> {
    /// The case.
    pub fn case(&self) -> &'a CaseOf<D> {
        self.case
    }

    /// The decompositions that passed every theorem, with the names of their strategies.
    pub fn answers(&self) -> impl Iterator<Item = (&'a str, &'a DecompositionOf<D>)> + use<'a, D> {
        self.attempts.iter().filter_map(|attempt| Some((attempt.strategy, attempt.valid()?)))
    }

    /// The valid answer of one strategy, if it ran and gave one.
    pub fn answer(&self, strategy: &str) -> Option<&'a DecompositionOf<D>> {
        self.answers().find(|(name, _)| *name == strategy).map(|(_, answer)| answer)
    }

    /// The JSON of the case, as far as it is known before the checks of the whole case.
    pub(crate) fn dossier(&self) -> DossierOf<D> {
        let mut dossier = DossierOf::new(self.case);
        dossier.freedom = self.standing.freedom();
        dossier.margin = self.standing.margin();
        match self.standing {
            Standing::Inside(_) | Standing::Decomposed(_) => dossier.in_cone = true,
            Standing::Outside(violation) => dossier.violated = Some(serde_json::json!(violation)),
            Standing::Separated(separator) => dossier.separator = Some((**separator).clone()),
            Standing::Unknown => {}
        }
        for attempt in self.attempts {
            let mut reply = ReplyOf::default();
            attempt.status.name().clone_into(&mut reply.status);
            match &attempt.result {
                Ok(answer) if attempt.valid().is_none() && reads_back(answer) => {
                    reply.rejected = Some(answer.clone())
                }
                Ok(_) => {}
                Err(cause) => reply.reason = Some(cause.to_string()),
            }
            dossier.decompositions.insert(attempt.strategy.to_owned(), attempt.valid().cloned());
            dossier.strategies.insert(attempt.strategy.to_owned(), reply);
        }
        dossier
    }
}

/// A wrong answer may hold a number that no reader takes, and must not spoil the file that quotes it.
fn reads_back<D: Dimension>(answer: &DecompositionOf<D>) -> bool {
    serde_json::from_str::<DecompositionOf<D>>(&serde_json::json!(answer).to_string()).is_ok()
}

impl<D: Dimension> Facts<D> for Evidence<'_, D> {
    fn table(&self) -> Result<&TableOf<D>, Error> {
        Ok(self.case.table())
    }

    fn has_module(&self) -> Result<bool, Error> {
        Ok(self.case.has_module())
    }

    fn freedom(&self) -> Result<Option<u32>, Error> {
        Ok(self.standing.freedom())
    }

    fn margin(&self) -> Result<Option<u32>, Error> {
        Ok(self.standing.margin())
    }

    fn distinct(&self) -> Result<u32, Error> {
        let valid = self.attempts.iter().filter(|attempt| attempt.status == Status::Ok);
        Ok(valid.map(|attempt| u32::from(attempt.class) + 1).max().unwrap_or(0))
    }

    fn answer(&self, strategy: &str) -> Result<Option<&DecompositionOf<D>>, Error> {
        Ok(Evidence::answer(self, strategy))
    }
}
