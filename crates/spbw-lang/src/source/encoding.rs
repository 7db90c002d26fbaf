//! Telling a file's encoding from its bytes.

use std::borrow::Cow;

use encoding_rs::WINDOWS_1252;

use super::SourceError;

pub(super) fn to_text(bytes: &[u8]) -> Result<String, SourceError> {
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => Ok(single_bytes(rest)),
        _ if is_mostly_ascii_utf16(bytes, u16::from_le_bytes) => utf16(bytes, u16::from_le_bytes),
        _ if is_mostly_ascii_utf16(bytes, u16::from_be_bytes) => utf16(bytes, u16::from_be_bytes),
        _ => Ok(single_bytes(bytes)),
    }
}

/// Recognises UTF-16 that has no byte-order mark by the zero halves of its ASCII characters.
fn is_mostly_ascii_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> bool {
    let (pairs, odd) = bytes.as_chunks();
    odd.is_empty() && 2 * pairs.iter().filter(|&&pair| (9..128).contains(&unit(pair))).count() > pairs.len()
}

/// Each line is UTF-8 if it can be, and else Windows-1252, since files that were pasted together mix the two.
fn single_bytes(bytes: &[u8]) -> String {
    let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
    let decode =
        |line| str::from_utf8(line).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::from);
    lines.map(decode).collect()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, SourceError> {
    let (units, rest) = bytes.as_chunks();
    collect("UTF-16", char::decode_utf16(units.iter().map(|&pair| unit(pair))).map(Result::ok), rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, SourceError> {
    let (units, rest) = bytes.as_chunks();
    collect("UTF-32", units.iter().map(|&four| char::from_u32(unit(four))), rest)
}

/// Joins the characters, unless one is invalid or a part of one is `left_over`.
fn collect(
    encoding: &'static str,
    characters: impl Iterator<Item = Option<char>>,
    left_over: &[u8],
) -> Result<String, SourceError> {
    let mut text = String::new();
    for character in characters.chain(left_over.first().map(|_| None)) {
        text.push(character.ok_or_else(|| SourceError::Malformed { encoding, line: text.matches('\n').count() + 1 })?);
    }
    Ok(text)
}
