//! The names of the characters that have no literal (RM A.1, 3.5(27.5)).

const LOW_CONTROLS: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US",
];

/// From position 127 on.
const HIGH_CONTROLS: [&str; 33] = [
    "DEL",
    "RESERVED_128",
    "RESERVED_129",
    "BPH",
    "NBH",
    "RESERVED_132",
    "NEL",
    "SSA",
    "ESA",
    "HTS",
    "HTJ",
    "VTS",
    "PLD",
    "PLU",
    "RI",
    "SS2",
    "SS3",
    "DCS",
    "PU1",
    "PU2",
    "STS",
    "CCH",
    "MW",
    "SPA",
    "EPA",
    "SOS",
    "RESERVED_153",
    "SCI",
    "CSI",
    "ST",
    "OSC",
    "PM",
    "APC",
];

/// The name of a character that is not graphic.
pub fn name(code: u32) -> Option<String> {
    match code {
        0..32 => Some(LOW_CONTROLS[code as usize].into()),
        127..160 => Some(HIGH_CONTROLS[code as usize - 127].into()),
        0xAD => Some("SOFT_HYPHEN".into()),
        0x2028 | 0x2029 | 0xD800..=0xF8FF | 0xF_0000.. => Some(format!("Hex_{code:08X}")),
        _ if code & 0xFFFE == 0xFFFE => Some(format!("Hex_{code:08X}")),
        _ => None,
    }
}

/// The character with a name, given in upper case.
pub fn named(text: &str) -> Option<u32> {
    match text.strip_prefix("HEX_") {
        Some(digits) if digits.len() == 8 && !digits.starts_with('+') => {
            u32::from_str_radix(digits, 16).ok()
        }
        _ => (0..=0xFF).find(|&code| name(code).is_some_and(|name| name == text)),
    }
}
