//! The command line. Its names are a promise to users: add to them, but do not rename.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};

const EXAMPLES: &str = "\
Examples:
  adac run hello.adb              build and run
  adac main.adb -I lib -O2        build ./main, optimised
  adac check src                  diagnostics for a folder
  adac explain undefined-read     what a diagnostic means

Exit status: 0 success, 1 errors in the source, 2 bad usage or an unreadable file, 101 an internal error.";

#[derive(Parser)]
#[command(name = "adac", version, about, after_help = EXAMPLES, arg_required_else_help = true)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile to a native executable (the default command)
    Build {
        /// Ada source files
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Name of the executable [default: the main file's stem]
        #[arg(short, long, value_name = "EXE")]
        output: Option<PathBuf>,
    },
    /// Build, run, and pass on the program's exit status
    Run {
        /// Ada source files
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Arguments for the program
        #[arg(last = true, value_name = "ARGS")]
        arguments: Vec<OsString>,
    },
    /// Report errors and warnings, without building
    Check {
        /// Ada source files, or folders of them
        #[arg(value_name = "PATH")]
        paths: Vec<PathBuf>,
    },
    /// Say what a diagnostic means, with an example and its fix
    Explain {
        /// The code in a diagnostic's brackets; without it, all codes are listed
        code: Option<String>,
    },
}

impl Command {
    /// Whether the command's own result goes to standard output, so that reports must not.
    pub fn owns_stdout(&self) -> bool {
        !matches!(self, Command::Build { .. } | Command::Check { .. })
    }
}

#[derive(Args)]
pub struct Options {
    /// Also look for units in DIR
    #[arg(short = 'I', value_name = "DIR", global = true, help_heading = "Units")]
    pub include: Vec<PathBuf>,
    /// The main subprogram [default: the one that no other unit depends on]
    #[arg(long, value_name = "UNIT", global = true, help_heading = "Units")]
    pub main: Option<String>,

    /// -O0 builds fastest; -O2 (also -O, -O1, -O3) runs fastest. Checks stay on in both
    #[arg(short = 'O', value_name = "LEVEL", value_parser = optimization, default_value = "0")]
    #[arg(global = true, overrides_with = "optimization", help_heading = "Code")]
    pub optimization: Optimization,
    /// Check assertions and contracts where no Assertion_Policy says otherwise
    #[arg(long, global = true, help_heading = "Code")]
    pub assertions: bool,
    /// Take é in a String literal as one Character, and read and write text as UTF-8
    #[arg(long, global = true, help_heading = "Code")]
    pub wide_text: bool,
    /// Print an intermediate form instead of building
    #[arg(long, value_name = "FORM", global = true, help_heading = "Code")]
    pub emit: Option<Emit>,

    /// Turn on a warning, or `all`
    #[arg(
        long,
        value_name = "CODE",
        value_delimiter = ',',
        global = true,
        help_heading = "Reports"
    )]
    pub warn: Vec<String>,
    /// Turn off a warning, or `all`
    #[arg(
        long,
        value_name = "CODE",
        value_delimiter = ',',
        global = true,
        help_heading = "Reports"
    )]
    pub allow: Vec<String>,
    /// Fail if there is a warning
    #[arg(long, global = true, help_heading = "Reports")]
    pub deny_warnings: bool,
    /// How reports are written
    #[arg(long, default_value = "human", global = true, help_heading = "Reports")]
    pub format: Format,
    /// Report the time of each pass
    #[arg(long, global = true, help_heading = "Reports")]
    pub time_passes: bool,
    /// Stop after parsing the given files
    #[arg(long, global = true, help_heading = "Reports")]
    pub syntax_only: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Optimization {
    None,
    Speed,
}

fn optimization(level: &str) -> Result<Optimization, &'static str> {
    match level {
        "0" | "g" => Ok(Optimization::None),
        "1" | "2" | "3" | "s" => Ok(Optimization::Speed),
        _ => Err("the levels are 0 and 2"),
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// The control-flow graph, as text
    Cfg,
    /// The control-flow graph for Graphviz, with rPostorder numbers and dropped edges
    Dot,
    /// Cranelift's intermediate language
    Clif,
    /// Machine instructions
    Asm,
    /// An object file
    Obj,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// With the source lines
    Human,
    /// One line each
    Short,
    Json,
    /// SARIF 2.1.0
    Sarif,
}

/// Reads the process's arguments. On bad usage, prints why and exits with status 2.
pub fn parse() -> (Command, Options) {
    let CommandLine { command, options } =
        CommandLine::parse_from(normalized(std::env::args_os().collect()));
    (command, options)
}

/// Puts the command first, `build` if none is named, and spells out the forms that clap cannot read.
fn normalized(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let ours = arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len());
    for argument in &mut arguments[..ours] {
        if argument == "-O" {
            *argument = "-O2".into();
        }
    }
    let grammar = CommandLine::command();
    let is_command =
        |argument: &OsString| argument == "help" || grammar.find_subcommand(argument).is_some();
    match first_operand(&grammar, &arguments[..ours]) {
        Some(index) if is_command(&arguments[index]) => arguments[1..=index].rotate_right(1),
        None if arguments.iter().skip(1).all(|argument| {
            ["-h", "--help", "-V", "--version"].iter().any(|own| argument == own)
        }) => {}
        _ => arguments.insert(1, "build".into()),
    }
    arguments
}

/// The index of the first argument that is neither an option nor an option's value.
fn first_operand(grammar: &clap::Command, arguments: &[OsString]) -> Option<usize> {
    let options = grammar
        .get_arguments()
        .chain(grammar.get_subcommands().flat_map(clap::Command::get_arguments));
    let with_value: Vec<String> = options
        .filter(|option| option.get_action().takes_values())
        .flat_map(|option| {
            [
                option.get_short().map(|short| format!("-{short}")),
                option.get_long().map(|long| format!("--{long}")),
            ]
        })
        .flatten()
        .collect();
    let mut index = 1;
    while arguments.get(index)?.as_encoded_bytes().starts_with(b"-") {
        index += if with_value.iter().any(|option| arguments[index] == **option) { 2 } else { 1 };
    }
    Some(index)
}
