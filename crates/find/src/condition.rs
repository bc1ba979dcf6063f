//! What each field means.

use rust_decimal::Decimal;
use sinka_text::message;

use crate::comparison::{Interval, read_days, read_number};
use crate::phrase::Phrase;
use crate::query::Node;
use crate::terms::{self, Series, Span};
use crate::tokens::{Condition, Mistake};

const FIELDS: &str = "ward, sex, age, code, lab.…, ecg.…, admitted, discharged, outcome, status, stay, name";
const FLAGS: [(&str, &[&str]); 8] = [
    ("H", &["H", "HH"]),
    ("high", &["H", "HH"]),
    ("L", &["L", "LL"]),
    ("low", &["L", "LL"]),
    ("HH", &["HH"]),
    ("LL", &["LL"]),
    ("critical", &["HH", "LL"]),
    ("abnormal", &["H", "HH", "L", "LL", "A"]),
];

/// What one hospital's queries may name.
pub trait Vocabulary {
    /// The values of `ward`, `sex`, `outcome` or `status`, or what may follow the dot of `lab` or `ecg`.
    fn choices(&self, field: &str) -> Vec<&str>;
    /// Of a field such as `lab.K`.
    fn scale(&self, field: &str) -> Scale;
    /// What turns a number typed in `unit` into one in the field's own.
    fn factor(&self, field: &str, unit: &str) -> Option<Decimal>;
}

/// The values that a test or a measure can have.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Scale {
    /// The lowest and the highest number.
    pub possible: Option<[Decimal; 2]>,
    /// In rising order.
    pub symbols: Vec<String>,
    /// Its own first.
    pub units: Vec<String>,
}

impl Condition {
    pub(crate) fn understand(&self, vocabulary: &dyn Vocabulary) -> Result<Node, Mistake> {
        let name = self.field.text.to_lowercase();
        let spans = match name.split_once('.').map_or((name.as_str(), None), |(kind, code)| (kind, Some(code))) {
            ("ward" | "sex" | "outcome" | "status", None) => {
                let chosen = one_of(self.plain_value()?, self.value.column, &vocabulary.choices(&name))?;
                vec![Span::only(terms::choice(&name, chosen))]
            }
            ("stay", None) => vec![match self.plain_value()?.strip_suffix('*') {
                Some(start) => Span::starting(&terms::choice("stay", start)),
                None => Span::only(terms::choice("stay", self.plain_value()?)),
            }],
            ("name", None) => return self.name(),
            ("code", None) => self.codes()?,
            ("age", None) => self.interval(|text| read_number(text, |_| true).map(|age| (age, age)))?.spans("age"),
            ("admitted" | "discharged", None) => self.interval(read_days)?.spans(&name),
            (kind @ ("lab" | "ecg"), Some(code)) => {
                let code = one_of(code, self.field.column + kind.len() + 1, &vocabulary.choices(kind))?;
                self.measured(&format!("{kind}.{code}"), vocabulary)?
            }
            _ => {
                let (column, text) = (self.field.column, if name.is_empty() { &self.sign } else { &self.field.text });
                return Err((column, message!("query-field-unknown", column = column, text = text, fields = FIELDS)));
            }
        };
        Ok(Node::Facts(spans))
    }

    pub(crate) fn is_equality(&self) -> bool {
        matches!(self.sign.as_str(), ":" | "=")
    }

    pub(crate) fn given_value(&self) -> Result<&str, Mistake> {
        Some(self.value.text.trim()).filter(|text| !text.is_empty()).ok_or_else(|| self.value_missing())
    }

    pub(crate) fn value_missing(&self) -> Mistake {
        (self.value.column, message!("query-value-missing", column = self.value.column, field = self.field.text))
    }

    pub(crate) fn wrong_sign(&self) -> Mistake {
        let column = self.sign_column;
        (column, message!("query-sign", column = column, sign = self.sign, field = self.field.text))
    }

    pub(crate) fn backwards(&self) -> Mistake {
        (self.value.column, message!("query-backwards", column = self.value.column, text = self.value.text))
    }

    fn plain_value(&self) -> Result<&str, Mistake> {
        if self.is_equality() { self.given_value() } else { Err(self.wrong_sign()) }
    }

    fn name(&self) -> Result<Node, Mistake> {
        self.plain_value()?;
        let phrase = Phrase::new(&self.value, true).ok_or_else(|| self.value_missing())?;
        Ok(Node::Phrase(phrase))
    }

    fn codes(&self) -> Result<Vec<Span>, Mistake> {
        let (text, column) = (self.plain_value()?, self.value.column);
        let is_category = |end: &str| end.len() == 3 && end.bytes().skip(1).all(|byte| byte.is_ascii_digit());
        let block = text.split_once(['-', '–']).filter(|(first, last)| is_category(first) && is_category(last));
        let (first, last) = text.split_once("..").or(block).unwrap_or((text, text));
        let [first, last] = [first, last].map(|end| {
            let code = end.trim_end_matches('*');
            let is_code = code.chars().all(|letter| letter.is_alphanumeric() || ".-_".contains(letter))
                && (code != end || code.contains(|letter: char| letter.is_ascii_digit()));
            let mistake = || (column, message!("query-code", column = column, text = text));
            is_code.then(|| terms::code(code)).ok_or_else(mistake)
        });
        let (first, last) = (first?, last?);
        // Below a named finding lies only what has a further dash: R91-NODULES is another finding.
        if first == last && first.contains('-') && !text.ends_with('*') {
            return Ok(vec![Span::starting(&format!("{first}-")), Span::only(first)]);
        }
        let span = Span::through(first, &last);
        if span.first > span.last { Err(self.backwards()) } else { Ok(vec![span]) }
    }

    fn measured(&self, field: &str, vocabulary: &dyn Vocabulary) -> Result<Vec<Span>, Mistake> {
        let (text, scale) = (self.given_value()?, vocabulary.scale(field));
        let is_symbol = scale.symbols.iter().any(|symbol| is_same(symbol, text));
        let flags = FLAGS.iter().find(|(name, _)| field.starts_with("lab.") && !is_symbol && is_same(name, text));
        if let Some((_, flags)) = flags {
            self.plain_value()?;
            Ok(flags.iter().map(|flag| Span::only(terms::flag(field, flag))).collect())
        } else if text == "*" {
            self.plain_value().map(|_| vec![Span::only(terms::measured(field))])
        } else if scale.symbols.is_empty() {
            let interval = self.interval(|text| scale.read(text, |unit| vocabulary.factor(field, unit)))?;
            Ok([interval.spans(field), censored(field, &interval, &scale)].concat())
        } else {
            let interval = self.interval(|text| scale.read_symbol(text))?;
            let within = (0..).zip(&scale.symbols).filter(|(place, _)| interval.holds(Decimal::from(*place)));
            Ok(within.map(|(_, symbol)| Span::only(terms::choice(field, symbol))).collect())
        }
    }
}

/// `<0.6` stands for every possible number below 0.6, and is met only if they all are.
fn censored(field: &str, interval: &Interval, scale: &Scale) -> Vec<Span> {
    let reaches = |end: usize| scale.possible.is_some_and(|possible| interval.holds(possible[end]));
    let (low, high) = (interval.low.as_ref(), interval.high.as_ref());
    let below = (low.is_none() || reaches(0)).then(|| Series::Below.spans(field, None, high));
    let above = (high.is_none() || reaches(1)).then(|| Series::Above.spans(field, low, None));
    below.into_iter().chain(above).flatten().collect()
}

pub(crate) fn is_same(one: &str, other: &str) -> bool {
    one.to_uppercase() == other.to_uppercase()
}

fn one_of<'a>(text: &str, column: usize, choices: &[&'a str]) -> Result<&'a str, Mistake> {
    let unknown = || message!("query-unknown", column = column, text = text.to_uppercase(), known = choices.join(", "));
    choices.iter().copied().find(|choice| is_same(choice, text)).ok_or_else(|| (column, unknown()))
}
