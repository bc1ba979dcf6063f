//! The number on a tube. Its last digit is Luhn's, so that a slip of one digit names no other patient's tube.

pub fn specimen_number(id: i64) -> String {
    let doubled = [0, 2, 4, 6, 8, 1, 3, 5, 7, 9];
    let digits = format!("{id:07}");
    let weighed = digits.bytes().rev().enumerate().map(|(place, digit)| {
        let digit = usize::from(digit.saturating_sub(b'0'));
        if place % 2 == 0 { doubled[digit % 10] } else { digit }
    });
    format!("{digits}{}", (10 - weighed.sum::<usize>() % 10) % 10)
}

/// A spreadsheet may have dropped the leading zeros.
pub fn specimen_id(typed: &str) -> Option<i64> {
    let number: i64 = typed.trim().parse().ok().filter(|number| *number > 0)?;
    Some(number / 10).filter(|id| specimen_number(*id).parse() == Ok(number))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_with_one_wrong_digit_is_no_tubes() {
        assert_eq!(specimen_number(7_992_739_871), "79927398713");
        let number = specimen_number(4071);
        assert_eq!((specimen_id(&number), specimen_id(number.trim_start_matches('0'))), (Some(4071), Some(4071)));
        for (place, digit) in (0..8).flat_map(|place| ('0'..='9').map(move |digit| (place, digit))) {
            let slip = format!("{}{digit}{}", &number[..place], &number[place + 1..]);
            assert_eq!(specimen_id(&slip).is_some(), slip == number, "{slip}");
        }
    }
}
