//! Writes one random package, with and without code that has nothing to do with it.

use std::str::Chars;

use super::features::{COMPOUNDS, FEATURES, Feature};
use crate::flow::Dice;

/// What every package may use.
pub const COMMON: &str = "package Common is
   subtype Small is Integer range 0 .. 3;
   Sink : Integer := 0;
   Trouble : exception;

   type Word is mod 2 ** 32;
   Noise : Word := 0;
   Noises : array (1 .. 8) of Word := (others => 0);
end Common;
";

/// The package's own copies, so that no call leads from one package into another.
const TOOLS: &str = "procedure Risk (K : Small) is begin if K = 2 then raise Trouble; end if; end Risk; \
    procedure Times (K : Small; Action : not null access procedure) is \
    begin for Turn in 1 .. K loop Action.all; end loop; end Times; \
    generic with procedure Action; procedure Maybe (Is_Wanted : Boolean); \
    procedure Maybe (Is_Wanted : Boolean) is begin if Is_Wanted then Action; end if; end Maybe;";

/// None of them can raise an exception, which would add paths.
const UNRELATED_STATEMENTS: &[&str] = &[
    "Noise := Noise + 1;",
    "Noises (3) := Noise; Noises (5) := Noise * 3;",
    "for N in Noises'Range loop Noises (N) := Noise; end loop;",
    "for N in 1 .. 3 loop for M in Noises'Range loop Noise := Noise + Noises (M); end loop; end loop;",
    "declare Rest : Word := Noise; begin while Rest > 1 loop Rest := Rest / 2; end loop; Noise := Rest; end;",
    "if Noise > 5 then Noise := 0; else Noise := 7; end if;",
    "begin declare task Idle; task body Idle is Own : Word := 0; begin Own := Own + 1; end Idle; \
     begin null; end; exception when others => null; end;",
];

const HELPERS: usize = 2;

/// A part of the text. The kinds after the first are where unrelated code may go.
enum Piece {
    Text(String),
    Statements,
    Components,
    /// After the body of this helper.
    Wrappers(usize),
    /// The name by which this helper is called.
    Callee(usize),
}

pub struct Package {
    pub name: String,
    pieces: Vec<Piece>,
}

struct Writer<'a> {
    dice: &'a mut Dice,
    features: Vec<&'static Feature>,
    pieces: Vec<Piece>,
    /// One initialisation in so many is left out.
    rarity: usize,
    /// How many of the helpers may be called.
    helpers: usize,
    /// How much deeper statements may nest.
    depth: usize,
    /// Earlier conditions, which later ones repeat or negate.
    conditions: Vec<String>,
}

impl Package {
    pub fn random(dice: &mut Dice, name: String) -> Package {
        let first = dice.below(FEATURES.len());
        let mut features = vec![&FEATURES[first]];
        if dice.below(4) == 0 {
            features.push(&FEATURES[(first + 1 + dice.below(FEATURES.len() - 1)) % FEATURES.len()]);
        }
        let (rarity, conditions) = (dice.pick(&[3, 6, 12]), Vec::new());
        let mut writer =
            Writer { dice, features, pieces: Vec::new(), rarity, helpers: 0, depth: 1, conditions };
        writer.package(&name);
        Package { name, pieces: writer.pieces }
    }

    /// The source, with unrelated code if there are dice to choose it.
    pub fn text(&self, mut dice: Option<&mut Dice>) -> String {
        let mut up_to = |most: usize| dice.as_mut().map_or(0, |dice| dice.below(most + 1));
        let wrappers = [(); HELPERS].map(|()| up_to(5));
        let mut text = String::new();
        for (position, piece) in self.pieces.iter().enumerate() {
            match *piece {
                Piece::Text(ref part) => text += part,
                Piece::Statements => {
                    for _ in 0..up_to(3) {
                        text += UNRELATED_STATEMENTS[up_to(UNRELATED_STATEMENTS.len() - 1)];
                    }
                }
                Piece::Components => {
                    let count = up_to(3).pow(5) * 5 / 4;
                    text.extend((0..count).map(|n| format!("Extra_{position}_{n} : Word := 0;")));
                }
                Piece::Wrappers(helper) => text.extend((1..=wrappers[helper]).map(|layer| {
                    format!(
                        "procedure Helper_{helper}_{layer} (A, B, C : Small) is \
                         begin Helper_{helper}_{} (A, B, C); end;",
                        layer - 1
                    )
                })),
                Piece::Callee(helper) => text += &format!("Helper_{helper}_{}", wrappers[helper]),
            }
        }
        in_lines(&text)
    }
}

/// Gives each statement and each condition a line of its own, since reads are told apart by line.
fn in_lines(text: &str) -> String {
    let (mut lines, mut depth, mut previous) = (String::new(), 0, "");
    let spaced = text.replace(';', "; ");
    for word in spaced.split_whitespace() {
        depth += word.matches('(').count();
        depth -= word.matches(')').count();
        let opens = matches!(word, "then" | "else") && !matches!(previous, "and" | "or")
            || matches!(word, "begin" | "declare" | "loop" | "do" | "record" | "select");
        lines += word;
        lines.push(if depth == 0 && (opens || word.ends_with(';')) { '\n' } else { ' ' });
        previous = word;
    }
    lines
}

impl Writer<'_> {
    fn package(&mut self, name: &str) {
        self.expand(&format!(
            "with Common; use Common; package {name} is procedure Run (A, B, C : Small); end {name}; \
             with Ada.Containers.Doubly_Linked_Lists, Ada.Containers.Vectors; \
             with Ada.Finalization, Ada.Strings.Fixed; package body {name} is {TOOLS}"
        ));
        let heading = "procedure Run (A, B, C : Small) is ";
        let is_local = self.dice.below(2) == 0;
        self.each_feature(|it| it.declarations);
        self.text(if is_local { heading } else { "" });
        self.each_feature(|it| it.variables);
        for helper in 0..HELPERS {
            self.expand(&format!(
                "procedure Helper_{helper}_0 (A, B, C : Small) is begin \
                 {{||if $c then return; end if;}} $s end Helper_{helper}_0;"
            ));
            self.pieces.push(Piece::Wrappers(helper));
            self.helpers += 1;
        }
        self.text(if is_local { "" } else { heading });
        self.text("begin ");
        self.each_feature(|it| it.start);
        self.depth = 2;
        self.expand("$s");
        self.read();
        self.read();
        self.text(&format!("end Run; end {name};"));
    }

    fn text(&mut self, text: &str) {
        match self.pieces.last_mut() {
            Some(Piece::Text(last)) => *last += text,
            _ => self.pieces.push(Piece::Text(text.into())),
        }
    }

    fn each_feature(&mut self, part: fn(&Feature) -> &'static str) {
        self.features.clone().into_iter().for_each(|feature| self.expand(part(feature)));
    }

    fn expand(&mut self, template: &str) {
        let mut rest = template.chars();
        while let Some(next) = rest.next() {
            match next {
                '{' => {
                    let choices = choices(&mut rest);
                    let chosen = self.dice.below(choices.len());
                    self.expand(&choices[chosen]);
                }
                '[' => {
                    let initialisation = choices(&mut rest).concat();
                    if self.dice.below(self.rarity) > 0 {
                        self.expand(&initialisation);
                    }
                }
                '$' => match rest.next() {
                    Some('k') => self.expand("{A|B|C|A|B|0|1|2|3}"),
                    Some('i') => self.expand("{A + 1|B + 1|4 - C|1|2|3|4}"),
                    Some('c') => self.condition(),
                    Some('s') => (0..=self.dice.below(2)).for_each(|_| self.statement()),
                    Some('f') => self.pieces.push(Piece::Components),
                    other => panic!("no template has ${other:?}"),
                },
                _ => self.text(next.encode_utf8(&mut [0; 4])),
            }
        }
    }

    fn condition(&mut self) {
        if !self.conditions.is_empty() && self.dice.below(2) == 0 {
            let earlier = self.dice.below(self.conditions.len());
            return self.expand(&format!("{{|not }}({})", self.conditions[earlier]));
        }
        let (left, test) =
            (self.dice.pick(&["A", "B", "C"]), self.dice.pick(&["<", "=", "/=", ">="]));
        let condition = format!("{left} {test} {}", self.dice.pick(&["A", "B", "1", "2"]));
        self.text(&condition);
        self.conditions.push(condition);
    }

    fn read(&mut self) {
        let feature = self.dice.pick(&self.features);
        let read = self.dice.pick(feature.reads);
        self.expand(read);
    }

    fn statement(&mut self) {
        self.pieces.push(Piece::Statements);
        match self.dice.below(10) {
            0..=3 if self.depth > 0 => {
                let compound = self.dice.pick(COMPOUNDS);
                self.depth -= 1;
                self.expand(compound);
                self.depth += 1;
            }
            4 | 5 if self.helpers > 0 => {
                let helper = self.dice.below(self.helpers);
                self.pieces.push(Piece::Callee(helper));
                self.expand(" ({A, B, C|A, B, C|B, C, A|$k, $k, $k});");
            }
            6 => self.read(),
            _ => {
                let feature = self.dice.pick(&self.features);
                let step = self.dice.pick(feature.steps);
                self.expand(step);
            }
        }
    }
}

/// The parts between the bars, up to the bracket that closes the one just read.
fn choices(rest: &mut Chars) -> Vec<String> {
    let (mut choices, mut current, mut depth) = (Vec::new(), String::new(), 0);
    for next in rest {
        match next {
            '}' | ']' if depth == 0 => break,
            '|' if depth == 0 => choices.push(std::mem::take(&mut current)),
            _ => {
                depth +=
                    i32::from(matches!(next, '{' | '[')) - i32::from(matches!(next, '}' | ']'));
                current.push(next);
            }
        }
    }
    choices.push(current);
    choices
}
