//! Writes `System.Unicode_Tables`, for the wide forms of `Characters.Handling` (RM A.3.5).

use unicode_normalization::char::decompose_canonical;
use unicode_normalization::{IsNormalized, is_nfkc_quick};
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

pub const FILE_NAME: &str = "system-unicode_tables.ads";

pub fn package() -> String {
    let (major, minor, _) = unicode_properties::UNICODE_VERSION;
    let nfkc = |c| i64::from(is_nfkc_quick(std::iter::once(c)) != IsNormalized::No);
    let tables = [
        table("Categories", category),
        table("General_Categories", general_category),
        table("NFKC", nfkc),
        table("Lower_Offsets", |c| offset(c, c.to_lowercase().next())),
        table("Upper_Offsets", |c| {
            offset(c, c.to_uppercase().next().filter(|_| c.to_uppercase().len() == 1))
        }),
        table("Bases", base),
    ];
    format!(
        "package System.Unicode_Tables with Pure is\n\
         Version : constant String := \"Unicode {major}.{minor}\";\n\
         --  Pairs of the first code of a run and the value for that run.\n\
         type Table is array (Natural range <>) of Integer;\n\
         {}end System.Unicode_Tables;\n",
        tables.concat()
    )
}

fn table(name: &str, value: impl Fn(char) -> i64) -> String {
    // The planes that are left out hold no characters, and so continue the run before them.
    let codes = (0..0x3_4000).chain(0xe_0000..0xe_1000).chain([0xf_0000]);
    let mut runs = Vec::new();
    let mut previous = None;
    for code in codes {
        // A surrogate has the properties of a private-use character, so far as these tables go.
        let value = value(char::from_u32(code).unwrap_or('\u{e000}'));
        if previous.replace(value) != Some(value) {
            runs.push(format!("{code}, {value}"));
        }
    }
    format!("{name} : constant Table := (\n{});\n", runs.join(",\n"))
}

/// The position of the character's `System.Unicode.Category`.
fn category(c: char) -> i64 {
    use GeneralCategory::*;
    match c.general_category() {
        UppercaseLetter => 0,
        LowercaseLetter => 1,
        // The ordinal indicators were lower case in the Unicode that Ada 2012 cites (RM A.3.2(60)).
        OtherLetter if c == 'ª' || c == 'º' => 1,
        TitlecaseLetter | ModifierLetter | OtherLetter | LetterNumber => 2,
        DecimalNumber => 3,
        NonspacingMark | SpacingMark => 4,
        ConnectorPunctuation => 5,
        SpaceSeparator => 6,
        Format => 7,
        Control => 8,
        PrivateUse | LineSeparator | ParagraphSeparator => 9,
        _ => 10,
    }
}

/// The position of the character's literal in GNAT's `Ada.Wide_Characters.Unicode.Category`.
fn general_category(c: char) -> i64 {
    use GeneralCategory::*;
    #[rustfmt::skip]
    const ORDER: [GeneralCategory; 30] = [
        Control, Format, Unassigned, PrivateUse, Surrogate, LowercaseLetter, ModifierLetter,
        OtherLetter, TitlecaseLetter, UppercaseLetter, SpacingMark, EnclosingMark, NonspacingMark,
        DecimalNumber, LetterNumber, OtherNumber, ConnectorPunctuation, DashPunctuation,
        ClosePunctuation, FinalPunctuation, InitialPunctuation, OtherPunctuation, OpenPunctuation,
        CurrencySymbol, ModifierSymbol, MathSymbol, OtherSymbol, LineSeparator, ParagraphSeparator,
        SpaceSeparator,
    ];
    ORDER.iter().position(|&it| it == c.general_category()).unwrap_or_default() as i64
}

fn offset(from: char, to: Option<char>) -> i64 {
    to.map_or(0, |to| to as i64 - from as i64)
}

/// The first character of the decomposition, or zero if there is none.
fn base(c: char) -> i64 {
    let mut first = None;
    decompose_canonical(c, |part| first = first.or(Some(part)));
    let is_hangul = ('\u{ac00}'..='\u{d7a3}').contains(&c);
    first.filter(|&first| first != c && !is_hangul).map_or(0, |first| first as i64)
}
