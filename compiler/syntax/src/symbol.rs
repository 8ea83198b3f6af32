//! Interned text, and the names that Ada spells with it.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::Span;

/// Text that is stored once for the life of the process, and so compares by address.
///
/// Symbols order as their texts do. Their hashes differ from run to run.
#[derive(Clone, Copy)]
pub struct Symbol(&'static &'static str);

static SYMBOLS: LazyLock<Mutex<FxHashMap<&'static str, Symbol>>> = LazyLock::new(Mutex::default);

impl Symbol {
    /// The symbol for exactly this text; letter case counts.
    pub fn intern(text: &str) -> Symbol {
        let mut symbols = SYMBOLS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = symbols.get(text) {
            return symbol;
        }
        let text: &'static str = Box::leak(text.into());
        let symbol = Symbol(Box::leak(Box::new(text)));
        symbols.insert(text, symbol);
        symbol
    }

    /// One of 64 bits, always the same within a run, for a quick filter in front of a set.
    #[inline]
    pub fn bit(self) -> u64 {
        let slot = std::ptr::from_ref(self.0).addr() / size_of::<&str>();
        1 << (slot % 61)
    }

    #[inline]
    pub fn as_str(self) -> &'static str {
        self.0
    }
}

impl PartialEq for Symbol {
    #[inline]
    fn eq(&self, other: &Symbol) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

impl PartialEq<&str> for Symbol {
    #[inline]
    fn eq(&self, other: &&str) -> bool {
        self.0 == other
    }
}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> std::cmp::Ordering {
        self.0.cmp(other.0)
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.0, f)
    }
}

/// An identifier, operator symbol or character literal at one place. Compare the `name`s.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Ident {
    /// Folded to lower case (RM 2.3(5)). An operator symbol keeps its quotation marks, `"+"`, and a
    /// character literal its apostrophes and its case, `'A'`.
    pub name: Symbol,
    /// As written.
    pub spelling: Symbol,
    pub span: Span,
}

impl Ident {
    pub fn new(spelling: &str, span: Span) -> Ident {
        let written = Symbol::intern(spelling);
        let is_folded = spelling.starts_with('\'')
            || spelling.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
        let name = if is_folded { written } else { Symbol::intern(&fold_case(spelling)) };
        Ident { name, spelling: written, span }
    }

    /// Whether this is the given name, which must be in lower case.
    #[inline]
    pub fn is(self, name: &str) -> bool {
        self.name == name
    }

    #[inline]
    pub fn is_operator(self) -> bool {
        self.name.as_str().starts_with('"')
    }

    #[inline]
    pub fn is_character(self) -> bool {
        self.name.as_str().starts_with('\'')
    }
}

impl fmt::Display for Ident {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spelling.fmt(f)
    }
}

/// Simple case folding: each character stays one character.
fn fold_case(text: &str) -> String {
    fn single(mut mapped: impl ExactSizeIterator<Item = char>) -> Option<char> {
        if mapped.len() == 1 { mapped.next() } else { None }
    }
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let fold = |c: char| {
        // The dotless i has an upper case but no folding.
        let upper = if c == 'ı' { c } else { single(c.to_uppercase()).unwrap_or(c) };
        single(upper.to_lowercase()).unwrap_or(c)
    };
    text.chars().map(fold).collect()
}
