//! The lexical elements of Ada (RM 2.2).

use std::fmt;

use crate::Symbol;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Tok,
    pub start: u32,
    pub end: u32,
    /// Whether no token stands before it on its line.
    pub starts_line: bool,
    /// The folded name and the spelling of an identifier or a reserved word.
    pub word: Option<(Symbol, Symbol)>,
}

macro_rules! tokens {
    (delimiters { $($delimiter:ident $symbol:literal)* } reserved { $($reserved:ident $word:literal)* }) => {
        /// The kind of a token. `parallel` is left an identifier, for the programs older than Ada 2022.
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub enum Tok {
            Identifier,
            Number,
            Character,
            String,
            /// Text that the lexer has reported.
            Invalid,
            EndOfFile,
            $($delimiter,)*
            $($reserved,)*
        }

        impl Tok {
            /// The reserved word with this lower-case spelling (RM 2.9).
            pub fn reserved(word: &str) -> Option<Tok> {
                match word {
                    $($word => Some(Tok::$reserved),)*
                    _ => None,
                }
            }

            pub fn is_reserved(self) -> bool {
                matches!(self, $(Tok::$reserved)|*)
            }

            pub fn text(self) -> &'static str {
                match self {
                    Tok::Identifier => "an identifier",
                    Tok::Number => "a number",
                    Tok::Character => "a character literal",
                    Tok::String => "a string",
                    Tok::Invalid => "invalid text",
                    Tok::EndOfFile => "the end of the file",
                    $(Tok::$delimiter => $symbol,)*
                    $(Tok::$reserved => $word,)*
                }
            }
        }
    };
}

tokens! {
    delimiters {
        Ampersand "&"  Tick "'"  LeftParen "("  RightParen ")"  LeftBracket "["  RightBracket "]"
        Star "*"  Plus "+"  Comma ","  Minus "-"  Dot "."  Slash "/"
        Colon ":"  Semicolon ";"  Less "<"  Equal "="  Greater ">"  AtSign "@"
        Bar "|"  Arrow "=>"  DotDot ".."  StarStar "**"  Assign ":="  NotEqual "/="
        GreaterEqual ">="  LessEqual "<="  LabelStart "<<"  LabelEnd ">>"  Box "<>"
    }
    reserved {
        Abort "abort"  Abs "abs"  Abstract "abstract"  Accept "accept"  Access "access"  Aliased "aliased"
        All "all"  And "and"  Array "array"  At "at"  Begin "begin"  Body "body"
        Case "case"  Constant "constant"  Declare "declare"  Delay "delay"  Delta "delta"  Digits "digits"
        Do "do"  Else "else"  Elsif "elsif"  End "end"  Entry "entry"  Exception "exception"
        Exit "exit"  For "for"  Function "function"  Generic "generic"  Goto "goto"  If "if"
        In "in"  Interface "interface"  Is "is"  Limited "limited"  Loop "loop"  Mod "mod"
        New "new"  Not "not"  Null "null"  Of "of"  Or "or"  Others "others"
        Out "out"  Overriding "overriding"  Package "package"  Pragma "pragma"  Private "private"  Procedure "procedure"
        Protected "protected"  Raise "raise"  Range "range"  Record "record"  Rem "rem"  Renames "renames"
        Requeue "requeue"  Return "return"  Reverse "reverse"  Select "select"  Separate "separate"  Some "some"
        Subtype "subtype"  Synchronized "synchronized"  Tagged "tagged"  Task "task"  Terminate "terminate"  Then "then"
        Type "type"  Until "until"  Use "use"  When "when"  While "while"  With "with"
        Xor "xor"
    }
}

impl fmt::Display for Tok {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.text();
        if text.contains(' ') { f.write_str(text) } else { write!(f, "`{text}`") }
    }
}
