//! The date, as classic reports and profiles give it.

use std::time::{SystemTime, UNIX_EPOCH};

/// Now, in UTC, as `Mon Dec 21 15:46:51 2026`. For reproducible files, `SOURCE_DATE_EPOCH` sets the moment.
pub fn date() -> String {
    let fixed = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|seconds| seconds.parse().ok());
    written(
        fixed.unwrap_or_else(|| SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs()),
    )
}

fn written(seconds: u64) -> String {
    const WEEKDAYS: [&str; 7] = ["Thu", "Fri", "Sat", "Sun", "Mon", "Tue", "Wed"];
    const MONTHS: [&str; 12] =
        ["Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec", "Jan", "Feb"];
    // Years are counted from 1 March of the year 0, so that a leap day comes last.
    let days = seconds / 86_400;
    let quarter_days = 4 * (days + 719_468) + 3;
    let (century, in_century) = (quarter_days / 146_097, (quarter_days % 146_097) | 3);
    let (year, in_year) = (100 * century + in_century / 1461, in_century % 1461 / 4);
    let (month, day) = ((5 * in_year + 2) / 153, (5 * in_year + 2) % 153 / 5 + 1);
    let [hour, minute, second] = [seconds / 3600 % 24, seconds / 60 % 60, seconds % 60];
    let (weekday, year) = (WEEKDAYS[(days % 7) as usize], year + u64::from(month >= 10));
    format!("{weekday} {} {day:2} {hour:02}:{minute:02}:{second:02} {year}", MONTHS[month as usize])
}

#[test]
fn dates_are_those_of_the_c_library() {
    assert_eq!(written(0), "Thu Jan  1 00:00:00 1970");
    assert_eq!(written(951_868_799), "Tue Feb 29 23:59:59 2000");
    assert_eq!(written(1_700_000_000), "Tue Nov 14 22:13:20 2023");
    assert_eq!(written(4_107_542_400), "Mon Mar  1 00:00:00 2100");
}
