//! Parsing one block of numbers.

use nucleolus_exact::parse_rational;
use nucleolus_games::Worths;

/// The numbers in `text`, each followed by `separator`. Only lines and spaces may be doubled.
pub(super) fn parse(text: &[u8], separator: u8, scratch: &mut Vec<i32>) -> Option<Worths> {
    scratch.clear();
    let rest = &text[short_integers(text, separator, scratch)..];
    let mut worths = Worths::from_decimals(scratch, 0);
    let words = || {
        let words = rest
            .strip_suffix(&[separator])
            .into_iter()
            .flat_map(|rest| rest.split(|&byte| byte == separator));
        words.map(<[u8]>::trim_ascii).filter(|word| !word.is_empty() || separator == b',')
    };
    worths.append(decimals(words()).or_else(|| fractions(words(), separator == b','))?);
    Some(worths)
}

/// Reads integers of up to seven digits, eight bytes at a time, and returns where it stopped.
fn short_integers(text: &[u8], separator: u8, numbers: &mut Vec<i32>) -> usize {
    const ONES: u64 = 0x0101_0101_0101_0101;
    let mut position = 0;
    while let Some(window) = text.get(position..).and_then(<[u8]>::first_chunk::<12>) {
        let mut start = 0;
        let mut sign = 1;
        if !window[0].is_ascii_digit() {
            start = usize::from(window[0] == b' ');
            if window[start] == b'-' {
                (start, sign) = (start + 1, -1);
            }
        }
        let Some(bytes) = window[start..].first_chunk::<8>() else { break };
        // A digit becomes 0 to 9; any other byte has, or gains by adding 6, one of its high bits.
        let values = u64::from_le_bytes(*bytes) ^ (0x30 * ONES);
        let strangers = (values | values.wrapping_add(6 * ONES)) & (0xF0 * ONES);
        let digits = (strangers.trailing_zeros() / 8) as usize;
        if digits == 0 || digits == 8 {
            break;
        }
        let mut end = start + digits;
        if window[end] != separator {
            if window[end] != b'\r' || window[end + 1] != separator {
                break;
            }
            end += 1;
        }
        // Neighbouring digits are merged into pairs, fours and eights.
        let value = values << (64 - 8 * digits);
        let value = (value.wrapping_mul(10).wrapping_add(value >> 8)) & 0x00FF_00FF_00FF_00FF;
        let value = (value.wrapping_mul(100).wrapping_add(value >> 16)) & 0x0000_FFFF_0000_FFFF;
        let value = value.wrapping_mul(10_000).wrapping_add(value >> 32) & 0xFFFF_FFFF;
        numbers.push((value as i32).wrapping_mul(sign));
        position += end + 1;
    }
    position
}

/// Decimals whose digits, at a common number of places, fit 128 bits.
fn decimals<'a>(words: impl Iterator<Item = &'a [u8]>) -> Option<Worths> {
    let (digits, places): (Vec<i128>, Vec<i32>) = words.map(decimal).collect::<Option<_>>()?;
    let common = places.iter().copied().fold(0, i32::max);
    let align = |(digits, places): (i128, i32)| match common - places {
        0 => Some(digits),
        shift => digits.checked_mul(10i128.checked_pow(shift.unsigned_abs())?),
    };
    let aligned: Vec<_> = digits.into_iter().zip(places).map(align).collect::<Option<_>>()?;
    Some(Worths::from_decimals(&aligned, u8::try_from(common).ok()?))
}

/// The digits and the number of places, without trailing zeros.
fn decimal(word: &[u8]) -> Option<(i128, i32)> {
    let (sign, word) = word.strip_prefix(b"-").map_or((1, word), |rest| (-1, rest));
    let (mantissa, exponent) = match word.iter().position(|byte| byte | 0x20 == b'e') {
        Some(split) => {
            (&word[..split], str::from_utf8(&word[split + 1..]).ok()?.parse::<i8>().ok()?)
        }
        None => (word, 0),
    };
    let mut parts = mantissa.splitn(2, |&byte| byte == b'.');
    let (whole, mut fraction) = (parts.next()?, parts.next().unwrap_or_default());
    if whole.is_empty() || whole.len() + fraction.len() > 38 {
        return None;
    }
    while let [rest @ .., b'0'] = fraction {
        fraction = rest;
    }
    let push = |value: i128, byte: &u8| {
        byte.is_ascii_digit().then(|| value.wrapping_mul(10) + i128::from(byte - b'0'))
    };
    Some((
        sign * whole.iter().chain(fraction).try_fold(0, push)?,
        fraction.len() as i32 - i32::from(exponent),
    ))
}

/// Any exact numbers, in quotes or not if `quotes` are allowed.
fn fractions<'a>(words: impl Iterator<Item = &'a [u8]>, quotes: bool) -> Option<Worths> {
    let exact = |word: &[u8]| {
        let word = str::from_utf8(word).ok()?;
        let inner =
            word.strip_prefix('"').and_then(|word| word.strip_suffix('"')).filter(|_| quotes);
        parse_rational(inner.unwrap_or(word)).ok()
    };
    Some(Worths::from_rationals(words.map(exact).collect::<Option<_>>()?))
}
