//! The ray that the arguments of `coefficient` name.

use lct_algebra::{
    AnyRay, Candidate, DecompositionOf, Error, Int, Rational, Rho, Roots, Scope, fraction,
};

pub(crate) const NAMES: [&str; 7] = ["k", "k[x]", "R", "m", "J", "B", Rho::NAME];

/// `None` stands for a number that is not known yet. Then only what no such number could mend is a
/// mistake, and there is no ray.
pub(crate) fn named(
    name: &str,
    numbers: &[Option<i64>],
    dim: usize,
) -> Result<Option<AnyRay>, Error> {
    let ray = if name == Rho::NAME { rho(numbers) } else { candidate(name, numbers) };
    let ray = ray.map_err(|cause| Error::invalid(format!("there is no such ray: {cause}")))?;
    if ray.dimension() > dim {
        return Err(Error::invalid(format!(
            "there is no such ray in dimension {dim}: it has dimension {}",
            ray.dimension()
        )));
    }
    Ok(numbers.iter().all(Option::is_some).then_some(ray))
}

fn rho(numbers: &[Option<i64>]) -> Result<AnyRay, Error> {
    let [base, roots @ ..] = numbers else {
        return Err(Error::invalid("rho needs a base and roots"));
    };
    // A root that is not known stands as high as it can, which leaves the most room for the others.
    let first_known =
        (0..).zip(roots).find_map(|(place, root)| Some(root.as_ref()?.checked_add(place)));
    let mut next = first_known.flatten().unwrap_or(0);
    let mut filled = Vec::new();
    for root in roots {
        filled.push(root.unwrap_or(next));
        next = root
            .unwrap_or(next)
            .checked_sub(1)
            .ok_or_else(|| Error::invalid("a root is too low"))?;
    }
    Rho::new(Roots::new(filled)?, base.unwrap_or(1).try_into().unwrap_or(0)).map(AnyRay::Rho)
}

fn candidate(name: &str, numbers: &[Option<i64>]) -> Result<AnyRay, Error> {
    let (power, truncation, twist) = match *numbers {
        [power, twist] => (power, None, twist),
        [power, truncation, twist] => (power, truncation, twist),
        _ => {
            return Err(Error::invalid(format!(
                "{name} takes a power and a twist, with any truncation between them"
            )));
        }
    };
    let exponent = |number: i64| {
        u32::try_from(number)
            .map_err(|_| Error::invalid(format!("{number} is no power or truncation")))
    };
    let power = exponent(power.unwrap_or((name == "B").into()))?;
    let name = if name == "m" && power == 0 { "R" } else { name };
    let twist = lct_algebra::check_twist(twist.unwrap_or(0))?;
    Candidate::named(name, power, exponent(truncation.unwrap_or(0))?, twist).map(AnyRay::Candidate)
}

/// The coefficient of `ray`, in whichever notation the answer has it.
pub(crate) fn coefficient<D: Scope>(answer: &DecompositionOf<D>, ray: &AnyRay) -> Rational {
    let mut total = Rational::from(Int::ZERO);
    for written in [Some(ray.clone()), ray.rewritten()].into_iter().flatten() {
        let factor = fraction(written.multiplicity(), ray.multiplicity());
        let place = D::narrow(written)
            .and_then(|own| answer.terms().binary_search_by(|term| term.ray.cmp(&own)).ok());
        if let Some(place) = place {
            total += &answer.terms()[place].coefficient * factor;
        }
    }
    total
}
