use std::collections::BTreeMap;

use rust_decimal::Decimal;

/// The factor that turns a value typed in `typed` into one in `own`. Letter case counts only where it must.
pub(crate) fn factor(typed: &str, own: &str, others: &BTreeMap<String, Decimal>) -> Option<Decimal> {
    let accepted = || [(own, Decimal::ONE)].into_iter().chain(others.iter().map(|(unit, by)| (unit.as_str(), *by)));
    let typed = plain(typed);
    let exact = accepted().find(|(unit, _)| plain(unit) == typed);
    let mut alike = accepted().filter(|(unit, _)| plain(unit).eq_ignore_ascii_case(&typed));
    exact.or_else(|| alike.next().filter(|first| alike.all(|other| other.1 == first.1))).map(|(_, factor)| factor)
}

/// One spelling for what keyboards make people write in several.
fn plain(unit: &str) -> String {
    let mut plain = String::new();
    let mut raised = false;
    for letter in unit.trim_start_matches(['x', 'X', '×']).chars().filter(|c| !c.is_whitespace()) {
        let power = ('0'..='9').zip("⁰¹²³⁴⁵⁶⁷⁸⁹".chars()).find(|(_, small)| *small == letter);
        match (power, letter) {
            (Some((digit, _)), _) => plain.extend((!raised).then_some('^').into_iter().chain([digit])),
            (None, 'µ' | 'μ' | 'Μ') => plain.push('u'),
            (None, '*') => plain.push('^'),
            (None, ',') => plain.push('.'),
            (None, _) => plain.push(letter),
        }
        raised = power.is_some();
    }
    let plain = plain.replace("g%", "g/dL").replace("tys./", "10^3/").replace("tys/", "10^3/").replace("mln/", "10^6/");
    plain.replace("m^2", "m2").replace("mcg", "ug").replace("10e", "10^").replace("10E", "10^")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_unit_agree() {
        let none = BTreeMap::new();
        for (typed, own) in [("umol/l", "µmol/L"), ("μmol/L", "µmol/L"), ("10*9/L", "10⁹/L"), ("x10^12/l", "10¹²/L")]
        {
            assert_eq!(factor(typed, own, &none), Some(Decimal::ONE), "{typed}");
        }
        for (typed, own) in [("mg%", "mg/dL"), ("tys/ul", "10³/µL"), ("mln/µl", "10⁶/µL")] {
            assert_eq!(factor(typed, own, &none), Some(Decimal::ONE), "{typed}");
        }
        assert_eq!(factor("mmol/L", "µmol/L", &none), None);
    }

    #[test]
    fn case_counts_where_it_tells_two_units_apart() {
        let mega = BTreeMap::from([("MU/L".to_owned(), Decimal::from(1_000_000_000))]);
        assert_eq!(factor("mU/L", "mU/L", &mega), Some(Decimal::ONE));
        assert_eq!(factor("mu/l", "mU/L", &mega), None);
    }
}
