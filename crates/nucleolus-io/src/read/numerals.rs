//! Numbers as people write them: with currency signs, grouped thousands and decimal commas.

use nucleolus_exact::{Rational, parse_rational};

use super::grid::Cell;
use super::{DecimalMark, Delimiter};
use crate::ReadError;

const CURRENCY_SIGNS: &str = "$€£¥￥₹₩₽₺₪₫₴₦฿¤元円";
const CURRENCY_NAMES: [&str; 30] = [
    "US$", "CA$", "R$", "C$", "A$", "USD", "EUR", "GBP", "JPY", "CHF", "CAD", "AUD", "NZD", "CNY",
    "INR", "SEK", "NOK", "DKK", "PLN", "CZK", "HUF", "BRL", "MXN", "ZAR", "kr.", "kr", "zł", "Kč",
    "Ft", "Fr.",
];
const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];

/// A number with its sign and currency taken off.
struct Bare<'a> {
    negative: bool,
    body: &'a str,
    currency: Option<&'a str>,
}

impl<'a> Bare<'a> {
    fn of(text: &'a str) -> Self {
        let mut bare = Self { negative: false, body: text, currency: None };
        if text.starts_with(|c: char| c.is_ascii_digit())
            && text.ends_with(|c: char| c.is_ascii_digit())
        {
            return bare;
        }
        // Spreadsheets mark text that looks like a number with ' or ="…".
        bare.body = text
            .strip_prefix("=\"")
            .and_then(|rest| rest.strip_suffix('"'))
            .or(text.strip_prefix('\''))
            .unwrap_or(text);
        let mut signed = false;
        loop {
            let body = bare.body.trim();
            let bracketed = || body.strip_prefix('(')?.strip_suffix(')');
            let minus = body
                .strip_prefix(MINUS_SIGNS)
                .or_else(|| {
                    body.strip_suffix(MINUS_SIGNS).filter(|rest| !rest.ends_with([',', '.']))
                })
                .or_else(bracketed);
            let sign = CURRENCY_SIGNS.matches(|_| true);
            let mut currencies =
                CURRENCY_NAMES.into_iter().chain(sign).filter(|_| bare.currency.is_none());
            if let Some(rest) = minus.or(body.strip_prefix('+')).filter(|_| !signed) {
                (bare.negative, bare.body, signed) = (minus.is_some(), rest, true);
            } else if let Some((name, rest)) = currencies
                .find_map(|name| Some((name, body.strip_prefix(name).or(body.strip_suffix(name))?)))
            {
                (bare.currency, bare.body) = (Some(name), rest);
            } else {
                return Self { body, ..bare };
            }
        }
    }

    /// The number in standard notation, if it is well formed with this decimal mark.
    fn standard(&self, mark: DecimalMark) -> Option<String> {
        let mut text = String::from(if self.negative { "-" } else { "" });
        for (index, side) in self.body.splitn(2, '/').map(str::trim).enumerate() {
            let (mantissa, exponent) = side.split_at(side.find(['e', 'E']).unwrap_or(side.len()));
            let point = if mark == DecimalMark::Comma { ',' } else { '.' };
            let (whole, fraction) = mantissa
                .split_once(point)
                .map_or((mantissa, None), |(whole, rest)| (whole, Some(rest)));
            let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
            let groups: Vec<_> = whole
                .split(|c: char| c.is_whitespace() || matches!(c, '.' | ',' | '\'' | '’'))
                .collect();
            // Groups have three digits, or two as in India, and the first does not start with 0.
            let is_grouped = |first: &str, middle: &[&str], last: &str| {
                let size = middle.first().map_or(3, |group| group.len());
                (2..=3).contains(&size)
                    && middle.iter().all(|group| group.len() == size)
                    && (1..=size).contains(&first.len())
                    && last.len() == 3
                    && !first.starts_with('0')
            };
            let power =
                exponent.get(1..).map(|power| power.strip_prefix(['+', '-']).unwrap_or(power));
            let is_whole = groups.iter().all(|group| is_digits(group))
                && !matches!(groups[..], [first, ref middle @ .., last] if !is_grouped(first, middle, last));
            if !is_whole
                || !fraction.is_none_or(is_digits)
                || !mantissa.contains(|c: char| c.is_ascii_digit())
                || power.is_some_and(|power| power.is_empty() || !is_digits(power))
            {
                return None;
            }
            text.extend(
                ["", "/"][index..=index]
                    .iter()
                    .copied()
                    .chain(groups)
                    .chain(fraction.into_iter().flat_map(|fraction| [".", fraction]))
                    .chain([exponent]),
            );
        }
        Some(text)
    }
}

/// Whether `text` is a number under some convention.
pub(super) fn is_numeric(text: &str) -> bool {
    let bare = Bare::of(text);
    [DecimalMark::Point, DecimalMark::Comma].into_iter().any(|mark| bare.standard(mark).is_some())
}

/// Whether `text` is a number, or stands where one went wrong.
pub(super) fn is_meant_as_number(text: &str) -> bool {
    let gaps = ["nan", "inf", "infinity", "na", "n/a", "null", "none", "tbd", "?", "-"];
    let body = Bare::of(text).body;
    body.starts_with(|c: char| c.is_ascii_digit()) && !body.contains(' ')
        || is_numeric(text)
        || text.starts_with('#')
        || gaps.iter().any(|gap| gap.eq_ignore_ascii_case(text))
}

/// The one convention in which a column's numbers are written.
#[derive(Clone, Copy)]
pub(super) struct Numerals(DecimalMark);

impl Numerals {
    /// Takes the decimal mark from the option, or else from the cells that allow only one.
    pub(super) fn detect<'a>(
        cells: impl Iterator<Item = Cell<'a>>,
        asked: Option<DecimalMark>,
        delimiter: Option<Delimiter>,
    ) -> Result<Self, ReadError> {
        let (mut settled, mut doubtful, mut currency): (Option<(DecimalMark, Cell<'_>)>, _, _) =
            (None, None, None);
        for cell in cells.filter(|cell| {
            !cell.is_standard && !cell.text.bytes().all(|byte| byte.is_ascii_digit())
        }) {
            let bare = Bare::of(cell.text);
            let readings = [DecimalMark::Point, DecimalMark::Comma].map(|mark| bare.standard(mark));
            if let Some(name) = bare.currency.filter(|_| readings != [None, None]) {
                let first = *currency.get_or_insert(name);
                if first != name {
                    return Err(cell.error(format!(
                        "this amount is in {name}, but an earlier one is in {first}"
                    )));
                }
            }
            let mark = match readings {
                _ if asked.is_some() => continue,
                [Some(_), None] => DecimalMark::Point,
                [None, Some(_)] => DecimalMark::Comma,
                [point, comma] => {
                    // A point is taken at face value unless something suggests a comma country.
                    let is_suspect = cell.text.contains(',')
                        || delimiter == Some(Delimiter::Semicolon)
                        || bare.currency.is_some();
                    doubtful = doubtful.or(Some(cell).filter(|_| point != comma && is_suspect));
                    continue;
                }
            };
            let (earlier, witness) = *settled.get_or_insert((mark, cell));
            if earlier != mark {
                return Err(cell.error(format!(
                    "{:?} and {:?} on line {} use different decimal marks",
                    cell.text, witness.text, witness.place.line
                )));
            }
        }
        let by_currency = matches!(currency, Some("$" | "US$" | "£" | "¥" | "₹"))
            .then_some(DecimalMark::Point)
            .filter(|_| delimiter != Some(Delimiter::Semicolon));
        match (asked.or(settled.map(|settled| settled.0)).or(by_currency), doubtful) {
            (None, Some(cell)) => {
                let [point, comma] = [DecimalMark::Point, DecimalMark::Comma]
                    .map(|mark| Bare::of(cell.text).standard(mark).unwrap_or_default());
                let message = format!(
                    "{:?} may mean {point} or {comma}; say which with --decimal point or --decimal comma",
                    cell.text
                );
                Err(ReadError::ambiguous(message).at(cell.place))
            }
            (mark, _) => Ok(Self(mark.unwrap_or(DecimalMark::Point))),
        }
    }

    /// The cell in standard notation.
    pub(super) fn standard(self, cell: Cell<'_>) -> Result<String, ReadError> {
        if cell.is_standard {
            return Ok(cell.text.into());
        }
        Bare::of(cell.text).standard(self.0).ok_or_else(|| match parse_rational(cell.text) {
            _ if cell.text.is_empty() => cell.error("a number is missing here"),
            _ if cell.text.ends_with('%') => {
                cell.error(format!("{:?} is a percentage; write it without the % sign", cell.text))
            }
            _ if is_numeric(cell.text) => cell
                .error(format!("{:?} does not fit the decimal mark given by --decimal", cell.text)),
            Err(error) => ReadError::from(error).at(cell.place),
            Ok(_) => {
                cell.error(format!("{:?} is not a number as the others are written", cell.text))
            }
        })
    }

    pub(super) fn parse(self, cell: Cell<'_>) -> Result<Rational, ReadError> {
        if let Ok(small) = cell.text.parse::<i64>() {
            return Ok(small.into());
        }
        parse_rational(&self.standard(cell)?).map_err(|error| ReadError::from(error).at(cell.place))
    }
}
