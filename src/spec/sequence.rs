//! The page of a chart, and the author's differentials and hidden extensions.

use itertools::Itertools;

use super::fields::Fields;
use super::node::{Node, Text, Value};
use crate::degree::{Linear, SmallBidegree};
use crate::ext::Target;
use crate::ext::sequence::{Extension, PageNumber, Stated, small_degree, target_of};
use crate::notation::{self, parse_differential, parse_extension};
use crate::presentation::{Element, Monomial};
use crate::source::Diagnostic;

pub const MAX_ENTRIES: usize = 2000;
/// The longest differential, and the last page with a number.
pub const MAX_LENGTH: usize = 64;
const INFINITY: [&str; 6] = ["infinity", "inf", ".inf", "infty", r"\infty", "∞"];

/// Each entry comes with the text that it was read from.
#[derive(Clone, Debug)]
pub struct SequenceOptions {
    pub page: PageNumber,
    pub draws_differentials: bool,
    pub differentials: Vec<(Stated, Text)>,
    pub extensions: Vec<(Extension, Text)>,
}

impl SequenceOptions {
    /// For a table, which draws nothing. `None` if its page is Ext.
    pub(super) fn of_family(fields: &Fields, target: &Target) -> Result<Option<Self>, Diagnostic> {
        let page = fields
            .read("page", page)?
            .filter(|&page| page != PageNumber::EXT);
        if let Some(node) = fields.given("differentials").filter(|_| page.is_none()) {
            return Err(node.error(
                "a family's own differentials need a later page",
                "add `page: 4` or `page: infinity`; `object: differentials` gives a table of d_2",
            ));
        }
        let listed = fields.read("differentials", |node| differentials(node, target))?;
        Ok(page.map(|page| Self {
            page,
            draws_differentials: false,
            differentials: listed.unwrap_or_default(),
            extensions: Vec::new(),
        }))
    }

    /// `None` if Ext is all that is asked for.
    pub(super) fn read(fields: &Fields, target: &Target) -> Result<Option<Self>, Diagnostic> {
        let (flag, listed) = match fields.given("differentials") {
            Some(node) if !matches!(node.value, Value::List(_)) && node.flag().is_ok() => {
                (node.flag()?.then_some(node), None)
            }
            node => (None, node),
        };
        if let Some(node) = flag.filter(|_| !target.has_d2()) {
            return Err(node.error(
                "d_2 is computed only for finite modules over the whole Steenrod algebra",
                "list your own, as in `differentials: ['d_2(x) = y']`",
            ));
        }
        let extensions = fields.read("extensions", |node| each(node, target, extension))?;
        let options = Self {
            page: fields.read("page", page)?.unwrap_or(PageNumber::EXT),
            draws_differentials: flag.or(listed).is_some(),
            differentials: listed.map_or(Ok(Vec::new()), |it| differentials(it, target))?,
            extensions: extensions.unwrap_or_default(),
        };
        let is_ext = options.page == PageNumber::EXT && options.extensions.is_empty();
        Ok((options.draws_differentials || !is_ext).then_some(options))
    }
}

pub(super) fn page(node: &Node) -> Result<PageNumber, Diagnostic> {
    let typed = node.scalar()?.text.trim().to_lowercase();
    let number = typed.trim_start_matches('e').trim_start_matches('_');
    match number.parse() {
        Ok(page @ 2..=MAX_LENGTH) => Ok(PageNumber::Finite(page)),
        _ if INFINITY.contains(&number) => Ok(PageNumber::Infinity),
        _ => Err(node.error(
            "this is no page of the Adams spectral sequence",
            format!("write a number from 2 to {MAX_LENGTH}, or `infinity`"),
        )),
    }
}

pub(super) fn differentials(
    node: &Node,
    target: &Target,
) -> Result<Vec<(Stated, Text)>, Diagnostic> {
    each(node, target, differential)
}

fn each<T>(
    node: &Node,
    target: &Target,
    read: fn(&Text, &Target) -> Result<T, Diagnostic>,
) -> Result<Vec<(T, Text)>, Diagnostic> {
    let entry = |item: &Node| Ok((read(item.scalar()?, target)?, item.text()?));
    node.items().iter().map(entry).collect()
}

fn differential(text: &Text, module: &Target) -> Result<Stated, Diagnostic> {
    let (r, [source, target]) = text.parse(parse_differential)?;
    if !(2..=MAX_LENGTH).contains(&r) {
        let hint = format!("Adams differentials are d_2, d_3, ..., here up to d_{MAX_LENGTH}");
        return Err(text.error(format!("there is no d_{r}"), hint));
    }
    let (source, degree) = class(text, &source, module)?;
    let (target, expected) = match target.terms.is_empty() {
        true => (Element { terms: Vec::new() }, target_of(degree, r)),
        false => class(text, &target, module)?,
    };
    if expected != target_of(degree, r) {
        let hint = match (2..=MAX_LENGTH).find(|&r| target_of(degree, r) == expected) {
            Some(fitting) => format!("these degrees are those of a d_{fitting}"),
            None => format!("d_{r} lowers the stem by 1 and raises k by {r}"),
        };
        let message = format!(
            "the degrees do not fit: d_{r}({source}) lies {}, and {target} {}",
            place(target_of(degree, r)),
            place(expected)
        );
        return Err(text.error(message, hint));
    }
    let mut terms = source.terms.iter().chain(&target.terms);
    if !terms.clone().map(cells).all_equal() {
        let bare = terms.find(|term| cells(term) == 0).expect("one has none");
        return Err(no_cell(text, bare));
    }
    Ok(Stated {
        r,
        degree,
        source,
        target,
    })
}

fn extension(text: &Text, module: &Target) -> Result<Extension, Diagnostic> {
    let [by, source, target] = text.parse(parse_extension)?;
    let (by, shift) = multiplier(text, &by)?;
    let (source, from) = class_on_chart(text, &source, module)?;
    let (target, to) = class_on_chart(text, &target, module)?;
    let product = from + shift;
    if to.n != product.n || to.k <= product.k {
        let (product, to) = (place(product), place(to));
        let message = match product == to {
            true => format!("this extension is not hidden: both sides lie {to}"),
            false => format!(
                "the degrees do not fit: ({by})({source}) lies {product}, and {target} {to}"
            ),
        };
        let hint = "a hidden extension ends in the stem of the product, at a higher k";
        return Err(text.error(message, hint));
    }
    Ok(Extension {
        by,
        source,
        target,
        degrees: [from, to],
    })
}

/// One monomial of F_2, other than 1.
pub(super) fn multiplier(
    text: &Text,
    typed: &Element<Linear>,
) -> Result<(Monomial, SmallBidegree), Diagnostic> {
    let (element, degree) = homogeneous(text, typed)?;
    match element.terms.into_iter().exactly_one() {
        Ok(by) if cells(&by) == 0 && degree.k > 0 => Ok((by, degree)),
        _ => Err(text.error(
            "one cannot multiply by this",
            "write a class of the sphere, without a cell or a sum, such as h_1 or v_1",
        )),
    }
}

/// A class of the module itself.
pub(super) fn class_on_chart(
    text: &Text,
    typed: &Element<Linear>,
    module: &Target,
) -> Result<(Element, SmallBidegree), Diagnostic> {
    let (element, degree) = class(text, typed, module)?;
    match element.terms.iter().find(|term| cells(term) == 0) {
        Some(bare) if !module.is_trivial() => Err(no_cell(text, bare)),
        _ => Ok((element, degree)),
    }
}

/// A class of the module, or of F_2.
fn class(
    text: &Text,
    typed: &Element<Linear>,
    module: &Target,
) -> Result<(Element, SmallBidegree), Diagnostic> {
    let (element, degree) = homogeneous(text, typed)?;
    let most = usize::from(!module.is_trivial());
    match element.terms.iter().find(|term| cells(term) > most) {
        Some(term) => Err(text.error(
            format!("`{term}` names no class here"),
            "a class of a module lies on one cell, and a class of the sphere on none",
        )),
        None => Ok((element, degree)),
    }
}

fn homogeneous(
    text: &Text,
    typed: &Element<Linear>,
) -> Result<(Element, SmallBidegree), Diagnostic> {
    let (element, _) = text.parse(|whole| notation::homogeneous(typed, 0..whole.len()))?;
    let Some(term) = element.terms.first() else {
        let hint = "only the target of a differential may be 0";
        return Err(text.error("expected a class, found 0", hint));
    };
    let message = format!("`{term}` is far out of reach of a chart");
    let degree = small_degree(term).ok_or_else(|| text.error(message, "check its indices"))?;
    Ok((element, degree))
}

fn cells(term: &Monomial) -> usize {
    let factors = term.factors().iter();
    factors.filter(|factor| factor.generator.is_cell()).count()
}

fn no_cell(text: &Text, term: &Monomial) -> Diagnostic {
    text.error(
        format!("`{term}` has no cell"),
        format!("a class of a module is named with its cell, as in {term}[0]"),
    )
}

fn place(SmallBidegree { k, n }: SmallBidegree) -> String {
    format!("in stem {n} at k = {k}")
}
