//! The links of a complex that is given by its facets. Its non-faces are never listed.
//!
//! The link of a face is a cone unless the face is an intersection of facets. Each of those is reached
//! once, from the one that its vertices below its last new vertex generate.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::hochster::{Count, too_high};
use super::morse::{Face, homology};
use crate::Error;
use crate::combinatorics::Complex;
use crate::limits::{MAX_DIMENSION, MAX_LINK_FACES, Steps};
use crate::module::field::Field;

struct Links {
    field: Field,
    sums: BTreeMap<(u32, u32), u64>,
    faces: Steps,
}

pub(super) fn counts(complex: &Complex, field: Field) -> Result<Vec<Count>, Error> {
    if complex.facets().iter().any(|facet| facet.len() > MAX_DIMENSION) {
        return Err(too_high());
    }
    let faces = Steps::new("the number of faces in all links of this complex", MAX_LINK_FACES);
    let mut links = Links { field, sums: BTreeMap::new(), faces };
    let star: Vec<&[u32]> = complex.facets().iter().map(Vec::as_slice).collect();
    links.add(&star, 0, 0)?;
    Ok(links.sums.into_iter().map(|(place, count)| (place, count.into())).collect())
}

impl Links {
    /// Adds the vertices that all of `star` share to a face of this size, unless one is below `first`.
    fn add(&mut self, star: &[&[u32]], size: u32, first: u32) -> Result<(), Error> {
        let shared: Face = star[0]
            .iter()
            .copied()
            .filter(|vertex| star.iter().all(|facet| facet.contains(vertex)))
            .collect();
        if shared.first().is_some_and(|&lowest| lowest < first) {
            return Ok(());
        }
        self.faces.spend(star.len())?;
        let link: SmallVec<[Face; 4]> = star
            .iter()
            .map(|facet| facet.iter().copied().filter(|vertex| !shared.contains(vertex)).collect())
            .collect();
        let size = size + shared.len() as u32;
        for (s, count) in
            (0..).zip(homology(&link, self.field, &mut self.faces)?).filter(|&(_, count)| count > 0)
        {
            *self.sums.entry((size, s)).or_default() += count as u64;
        }

        let later = link.iter().flat_map(|facet| {
            facet.iter().filter(|&&vertex| vertex >= first).map(|&vertex| (vertex, &facet[..]))
        });
        let mut incidences: Vec<(u32, &[u32])> = later.collect();
        incidences.sort_by_key(|incidence| incidence.0);
        for own in incidences.chunk_by(|a, b| a.0 == b.0) {
            self.add(
                &own.iter().map(|incidence| incidence.1).collect::<SmallVec<[_; 8]>>(),
                size,
                own[0].0,
            )?;
        }
        Ok(())
    }
}
