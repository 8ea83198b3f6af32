//! Package Standard (RM A.1), with the sizes that GNAT has on x86-64.

use crate::Analyzer;
use crate::model::*;
use crate::scope::Scope;
use adac_syntax::{Ident, Span};
use num_bigint::BigInt;
use num_rational::BigRational;

const CONTROL_NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI \
    DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US";

const GRAPHIC_NAMES: [(&str, u8); 21] = [
    ("DEL", 127),
    ("Exclam", b'!'),
    ("Quotation", b'"'),
    ("Sharp", b'#'),
    ("Dollar", b'$'),
    ("Percent", b'%'),
    ("Ampersand", b'&'),
    ("Colon", b':'),
    ("Semicolon", b';'),
    ("Query", b'?'),
    ("At_Sign", b'@'),
    ("L_Bracket", b'['),
    ("Back_Slash", b'\\'),
    ("R_Bracket", b']'),
    ("Circumflex", b'^'),
    ("Underline", b'_'),
    ("Grave", b'`'),
    ("L_Brace", b'{'),
    ("Bar", b'|'),
    ("R_Brace", b'}'),
    ("Tilde", b'~'),
];

fn name(spelling: &str) -> Ident {
    Ident::new(spelling, Span::NONE)
}

impl Analyzer<'_> {
    pub(crate) fn declare_standard(&mut self) {
        let package = self.declare_new(name("Standard"), EntityKind::Package(Box::default()));
        self.viewpoint.scopes.push(Scope::new(package, Part::Visible));
        let mut hidden = |name, definition| {
            let ty =
                self.new_anonymous_type(name, View::new(Part::Visible, Span::NONE, definition));
            self.program[ty].first
        };
        self.program.standard = Standard {
            package,
            error: hidden("a wrong type", Definition::Error),
            universal_integer: hidden("universal integer", Definition::UniversalInteger),
            universal_real: hidden("universal real", Definition::UniversalReal),
            universal_fixed: hidden("universal fixed", Definition::UniversalFixed),
            ..Standard::default()
        };
        self.declare_boolean();
        self.declare_numbers();
        self.declare_text();
        self.declare_exceptions();
        self.declare_ascii();
    }

    fn standard_type(&mut self, spelling: &str, definition: Definition) -> SubtypeId {
        let entity = self.declare_new(name(spelling), EntityKind::Error);
        let view = View::new(Part::Visible, Span::NONE, definition);
        let ty = self.new_type(entity, view, TypeOrigin::Declared);
        self.program[ty].first
    }

    fn declare_boolean(&mut self) {
        let boolean = self.standard_type("Boolean", Definition::Error);
        let ty = self.ty(boolean);
        self.program[ty].views[0].definition = self.enumeration(ty, &[name("False"), name("True")]);
        self.program.standard.boolean = boolean;
    }

    fn declare_numbers(&mut self) {
        self.standard_type("Short_Short_Integer", Definition::Signed { bits: 8 });
        self.standard_type("Short_Integer", Definition::Signed { bits: 16 });
        let integer = self.standard_type("Integer", Definition::Signed { bits: 32 });
        self.standard_type("Long_Integer", Definition::Signed { bits: 64 });
        let long = self.standard_type("Long_Long_Integer", Definition::Signed { bits: 64 });
        let longest =
            self.standard_type("Long_Long_Long_Integer", Definition::Signed { bits: 128 });
        self.program.standard.integer = integer;
        self.program.standard.long_long_integer = long;
        self.program.standard.long_long_long_integer = longest;
        self.program.standard.natural = self.integers_from("Natural", 0);
        self.program.standard.positive = self.integers_from("Positive", 1);

        let single = Definition::Float { digits: 6, bits: 32 };
        let double = Definition::Float { digits: 15, bits: 64 };
        self.standard_type("Short_Float", single.clone());
        self.program.standard.float = self.standard_type("Float", single);
        self.program.standard.long_float = self.standard_type("Long_Float", double);
        self.standard_type("Long_Long_Float", Definition::Float { digits: 18, bits: 128 });

        let small = BigRational::new(1.into(), 1_000_000_000.into());
        let nanoseconds = Fixed { delta: small.clone(), small, bits: 64, digits: None };
        self.program.standard.duration =
            self.standard_type("Duration", Definition::Fixed(nanoseconds));
    }

    fn integers_from(&mut self, spelling: &str, low: i32) -> SubtypeId {
        let integer = self.program.standard.integer;
        let (low, high) = (Value::Int(low.into()), Value::Int(i32::MAX.into()));
        let range = self.static_range_constraint(self.ty(integer), low, high, Span::NONE);
        let (subtype, _) = self.collect(|this| this.new_subtype(integer, Some(range), Span::NONE));
        let entity = self.declare_new(name(spelling), EntityKind::Subtype(subtype));
        self.program[subtype].name = Some(entity);
        subtype
    }

    fn declare_text(&mut self) {
        let mut text = |prefix: &str, last: u32| {
            let element =
                self.standard_type(&format!("{prefix}Character"), Definition::Character { last });
            let indices = vec![self.program.standard.positive];
            let array = Definition::Array(Array { indices, element, is_aliased: false });
            (element, self.standard_type(&format!("{prefix}String"), array))
        };
        let texts = (text("", 0xFF), text("Wide_", 0xFFFF), text("Wide_Wide_", 0x7FFF_FFFF));
        let standard = &mut self.program.standard;
        (standard.character, standard.string) = texts.0;
        (standard.wide_character, standard.wide_string) = texts.1;
        (standard.wide_wide_character, standard.wide_wide_string) = texts.2;
    }

    fn declare_exceptions(&mut self) {
        let mut exception = |spelling| self.declare_new(name(spelling), EntityKind::Exception);
        let all = ["Constraint_Error", "Program_Error", "Storage_Error", "Tasking_Error"]
            .map(&mut exception);
        let standard = &mut self.program.standard;
        [
            standard.constraint_error,
            standard.program_error,
            standard.storage_error,
            standard.tasking_error,
        ] = all;
        self.declare_new(name("Numeric_Error"), EntityKind::Renaming(all[0]));
    }

    /// RM J.5.
    fn declare_ascii(&mut self) {
        let package = self.declare_new(name("ASCII"), EntityKind::Package(Box::default()));
        let controls = CONTROL_NAMES.split(' ').map(String::from).zip(0..);
        let graphics = GRAPHIC_NAMES.map(|(spelling, code)| (spelling.to_string(), code));
        let letters =
            (b'a'..=b'z').map(|it| (format!("LC_{}", it.to_ascii_uppercase() as char), it));
        let character = self.program.standard.character;
        self.within(package, Part::Visible, |this| {
            for (spelling, code) in controls.chain(graphics).chain(letters) {
                let value = ExprKind::Static(Value::Int(BigInt::from(code)));
                let constant = Object {
                    is_constant: true,
                    value: Some(Expr::new(value, character, Span::NONE)),
                    ..Object::new(ObjectKind::Declared, character)
                };
                this.declare_new(name(&spelling), EntityKind::Object(constant));
            }
        });
    }
}
