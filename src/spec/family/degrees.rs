//! The formulas of a family's degrees, and their name.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::{Family, Series};
use crate::degree::Formula;
use crate::notation::{self, Definitions, DegreeItem, Hyphen, Parsed, SyntaxError};
use crate::order::Ordered;
use crate::source::Diagnostic;

/// Each pair of a k and a formula is a theorem to prove.
const MAX_SERIES: usize = 200;

impl Family {
    pub(super) fn degree_items(&self, text: &str) -> Parsed<Vec<DegreeItem>> {
        let items = notation::parse_degrees(text, &Definitions::default(), Hyphen::Ambiguous)?;
        self.check_bound(parameters_of(&items).iter().map(String::as_str), text)?;
        Ok(items)
    }

    pub(super) fn check_parameters_are_used(&self, items: &[DegreeItem]) -> Result<(), Diagnostic> {
        let used = parameters_of(items);
        match self.parameters.iter().find(|p| !used.contains(&p.name)) {
            None => Ok(()),
            Some(unused) => Err(Diagnostic::new(format!(
                "the degree does not depend on `{}`",
                unused.name
            ))
            .at(unused.location.clone())
            .with_hint("remove this range, or use the parameter in the formula")),
        }
    }

    /// The formulas of a list, with a range such as `2^s..2^s+3` written out.
    pub(super) fn formulas(&self, text: &str) -> Parsed<Vec<Formula>> {
        let expand = |item: DegreeItem| {
            let Some(last) = item.last else {
                return Ok(vec![item.first]);
            };
            let steps = || 0..MAX_SERIES as i64;
            match steps().find(|&step| item.first.plus(step) == last.plus(0)) {
                Some(length) => Ok((0..=length).map(|step| item.first.plus(step)).collect()),
                None if steps().any(|step| last.plus(step) == item.first.plus(0)) => {
                    Err(SyntaxError::new(
                        item.span,
                        "this range is reversed",
                        format!("put the smaller end first: {last}..{}", item.first),
                    ))
                }
                None => Err(SyntaxError::new(
                    item.span,
                    format!("the ends of this range must differ by a number below {MAX_SERIES}"),
                    "write a range such as 2^s - 3..2^s, or add a parameter",
                )),
            }
        };
        self.degree_items(text)?
            .into_iter()
            .map(expand)
            .flatten_ok()
            .collect()
    }

    pub(super) fn set_series(&mut self, formulas: &[Formula]) -> Result<(), Diagnostic> {
        if self.ks.len() * formulas.len() > MAX_SERIES {
            return Err(self.degree_error(
                format!("this is past the limit of {MAX_SERIES} pairs of a k and a formula"),
                "split the family",
            ));
        }
        let series = |(&k, formula): (&u32, &Formula)| {
            let (stem, internal_degree) = match self.is_internal {
                true => (formula.plus(-i64::from(k)), formula.clone()),
                false => (formula.clone(), formula.plus(k.into())),
            };
            Series {
                k,
                stem,
                internal_degree,
            }
        };
        let pairs = self.ks.iter().cartesian_product(formulas.iter().unique());
        self.series = pairs.map(series).collect();
        Ok(())
    }

    /// `d`, `n_s`, `n_{s,t,u}` or `n(s,t)`. The subscripts are all the parameters, or none.
    pub(super) fn degree_name(&self, text: &str) -> Parsed<(String, Vec<String>)> {
        let refuse = |message: &str| {
            let hint =
                "write a letter that is no parameter, alone or with all the parameters: n_{s,t,u}";
            SyntaxError::new(0..text.len(), message, hint)
        };
        let bare = text.trim().trim_matches('$');
        let (letter, subscripts) = bare.split_once(['_', '(']).unwrap_or((bare, ""));
        let subscripts = subscripts
            .trim_matches(['{', '}', ')'])
            .split_terminator(',');
        let names = std::iter::once(letter)
            .chain(subscripts)
            .map(notation::parse_parameter);
        let mut names: Vec<_> = names
            .try_collect()
            .map_err(|_: SyntaxError| refuse("this is not a name for a degree"))?;
        let letter = names.remove(0);
        let all = self.parameters.iter().map(|parameter| &parameter.name);
        if self.has_parameter(&letter) {
            Err(refuse("this letter is already a parameter"))
        } else if !names.is_empty() && !names.iter().ordered().eq(all.ordered()) {
            Err(refuse("these subscripts are not the family's parameters"))
        } else {
            Ok((letter, names))
        }
    }
}

fn parameters_of(items: &[DegreeItem]) -> BTreeSet<String> {
    let ends = items
        .iter()
        .flat_map(|item| item.last.iter().chain([&item.first]));
    ends.flat_map(Formula::parameters).collect()
}
