//! Arithmetic on exact decimals: `+ - * / ^`, comparisons, `min`, `max`, `abs`, `sqrt`, `ln` and `if`.

use std::collections::BTreeMap;
use std::iter::Peekable;

use rust_decimal::prelude::{FromPrimitive, ToPrimitive};
use rust_decimal::{Decimal, MathematicalOps};
use serde::Deserialize;

/// Bounds the depth of recursion too.
const MOST_TOKENS: usize = 300;
/// From the loosest to the tightest.
const LEVELS: [&[&str]; 3] = [&["<", "<=", ">", ">="], &["+", "-"], &["*", "/"]];
const FUNCTIONS: [(&str, usize); 6] = [("min", 2), ("max", 2), ("abs", 1), ("sqrt", 1), ("ln", 1), ("if", 3)];

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Formula {
    pub(crate) text: String,
    root: Term,
}

#[derive(Clone, Debug)]
enum Term {
    Number(Decimal),
    Name(String),
    Apply(String, Vec<Term>),
}

impl TryFrom<String> for Formula {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let tokens = tokens(&text);
        if tokens.len() > MOST_TOKENS {
            return Err(format!("a formula may have {MOST_TOKENS} parts at most"));
        }
        let mut parser = Parser(tokens.into_iter().peekable());
        let root = parser.level(0)?;
        match parser.0.next() {
            Some(extra) => Err(format!("unexpected `{extra}` in the formula")),
            None => Ok(Self { text, root }),
        }
    }
}

impl Formula {
    pub(crate) fn names(&self) -> Vec<&str> {
        let (mut names, mut terms) = (Vec::new(), vec![&self.root]);
        while let Some(term) = terms.pop() {
            match term {
                Term::Number(_) => {}
                Term::Name(name) => names.push(name.as_str()),
                Term::Apply(_, arguments) => terms.extend(arguments),
            }
        }
        names
    }

    /// `None` where arithmetic has no answer, as on division by zero. A comparison gives 1 or 0.
    pub(crate) fn evaluate(&self, values: &BTreeMap<&str, Decimal>) -> Option<Decimal> {
        self.root.evaluate(values)
    }
}

impl Term {
    fn evaluate(&self, values: &BTreeMap<&str, Decimal>) -> Option<Decimal> {
        let (operation, arguments) = match self {
            Self::Number(number) => return Some(*number),
            Self::Name(name) => return values.get(name.as_str()).copied(),
            Self::Apply(operation, arguments) => (operation.as_str(), arguments),
        };
        let argument = |index: usize| arguments.get(index)?.evaluate(values);
        let a = argument(0)?;
        match operation {
            "if" => argument(if a.is_zero() { 2 } else { 1 }),
            "abs" => Some(a.abs()),
            "sqrt" => Decimal::from_f64(a.to_f64()?.sqrt()),
            "ln" => Decimal::from_f64(a.to_f64()?.ln()),
            _ => binary(operation, a, argument(1)?),
        }
    }
}

fn binary(operation: &str, a: Decimal, b: Decimal) -> Option<Decimal> {
    let truth = |holds: bool| Some(Decimal::from(u8::from(holds)));
    match operation {
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" => a.checked_div(b),
        "^" if b.is_integer() && b.abs() <= Decimal::TEN => a.checked_powi(b.to_i64()?),
        // Such a power is irrational or endless anyway, and binary floating point gives it to 15 digits.
        "^" => Decimal::from_f64(a.to_f64()?.powf(b.to_f64()?)),
        "min" => Some(a.min(b)),
        "max" => Some(a.max(b)),
        "<" => truth(a < b),
        "<=" => truth(a <= b),
        ">" => truth(a > b),
        ">=" => truth(a >= b),
        _ => None,
    }
}

fn tokens(text: &str) -> Vec<String> {
    let is_wordy = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
    let mut letters = text.chars().peekable();
    let mut tokens = Vec::new();
    while let Some(first) = letters.next() {
        let mut token = first.to_string();
        token.extend(letters.next_if(|next| matches!(first, '<' | '>') && *next == '='));
        token.extend(std::iter::from_fn(|| letters.next_if(|next| is_wordy(first) && is_wordy(*next))));
        if !first.is_whitespace() {
            tokens.push(token);
        }
    }
    tokens
}

struct Parser(Peekable<std::vec::IntoIter<String>>);

impl Parser {
    fn level(&mut self, level: usize) -> Result<Term, String> {
        let Some(operators) = LEVELS.get(level) else { return self.signed() };
        let mut term = self.level(level + 1)?;
        while let Some(operator) = self.0.next_if(|token| operators.contains(&token.as_str())) {
            term = Term::Apply(operator, vec![term, self.level(level + 1)?]);
            // `1 < x < 5` would compare a truth with 5, and always hold.
            if level == 0 {
                break;
            }
        }
        Ok(term)
    }

    fn signed(&mut self) -> Result<Term, String> {
        if self.skip("-") {
            return Ok(Term::Apply("-".into(), vec![Term::Number(Decimal::ZERO), self.signed()?]));
        }
        let base = self.atom()?;
        Ok(if self.skip("^") { Term::Apply("^".into(), vec![base, self.signed()?]) } else { base })
    }

    fn atom(&mut self) -> Result<Term, String> {
        let token = self.0.next().ok_or("the formula ends too soon")?;
        if token == "(" {
            let inner = self.level(0)?;
            return self.require(")").map(|()| inner);
        }
        if let Some((_, count)) = FUNCTIONS.iter().find(|(name, _)| *name == token) {
            let arguments = (0..*count).map(|index| {
                self.require(if index == 0 { "(" } else { "," })?;
                self.level(0)
            });
            let call = Term::Apply(token, arguments.collect::<Result<_, _>>()?);
            return self.require(")").map(|()| call);
        }
        if token.starts_with(char::is_alphabetic) {
            return Ok(Term::Name(token));
        }
        Decimal::from_str_exact(&token).map(Term::Number).map_err(|_| format!("unexpected `{token}` in the formula"))
    }

    fn skip(&mut self, token: &str) -> bool {
        self.0.next_if(|next| next == token).is_some()
    }

    fn require(&mut self, token: &str) -> Result<(), String> {
        if self.skip(token) { Ok(()) } else { Err(format!("`{token}` is missing in the formula")) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str) -> Option<String> {
        let formula = Formula::try_from(text.to_owned()).unwrap();
        formula.evaluate(&BTreeMap::from([("x", Decimal::TWO)])).map(|value| value.normalize().to_string())
    }

    #[test]
    fn arithmetic_is_exact_and_binds_as_in_school() {
        let sums = [
            ("0.1 + 0.2", "0.3"),
            ("10 - 4 - 3", "3"),
            ("1 + x * 3 ^ 2", "19"),
            ("-x ^ 2", "-4"),
            ("x ^ -1", "0.5"),
            ("2 ^ 3 ^ 2", "512"),
            ("if(x >= 2, min(x, 1), 1 / 0)", "1"),
            ("sqrt(abs(-8 * x))", "4"),
        ];
        for (text, expected) in sums {
            assert_eq!(value(text).as_deref(), Some(expected), "{text}");
        }
    }

    #[test]
    fn what_has_no_answer_gives_none() {
        for text in ["1 / (x - 2)", "sqrt(-x)", "ln(0)", "10 ^ 400", "0 ^ -1", "(0 - x) ^ 0.5"] {
            assert_eq!(value(text), None, "{text}");
        }
    }

    #[test]
    fn broken_formulas_are_refused() {
        for text in ["", "1 +", "(1", "min(1)", "1 2", "1 < x < 5", "1,5", &"(".repeat(9999)] {
            assert!(Formula::try_from(text.to_owned()).is_err(), "{text}");
        }
    }
}
