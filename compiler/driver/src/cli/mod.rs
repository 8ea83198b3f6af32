//! The command line. Its names are a promise to users: add to them, but do not rename.

mod gnat;
pub mod manual;

use adac_sema::model::DataFormat;
use std::ffi::OsString;
use std::path::PathBuf;

use adac_opt::OptionalPass;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};

use crate::report::Stream;
use crate::session::BAD_USAGE;

const EXAMPLES: &str = "\
Examples:
  adac run hello.adb              build and run
  adac main.adb -I lib -O2        build ./main, optimised
  adac check src                  diagnostics for a folder
  adac explain undefined-read     what a diagnostic means

Exit status: 0 success, 1 errors in the source, 2 bad usage or an unreadable file, 101 an internal error.";

#[derive(Parser)]
#[command(name = "adac", version, about, after_help = EXAMPLES, args_override_self = true)]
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
        /// Ada source files, and any object files to link with
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Name of the executable [default: the main file's stem]
        #[arg(short, long, value_name = "EXE")]
        output: Option<PathBuf>,
    },
    /// Build, run, and pass on the program's exit status
    Run {
        /// Ada source files, and any object files to link with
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
    /// Run both undefined-variable algorithms side by side
    Compare {
        /// Ada source files, or folders of them
        #[arg(value_name = "PATH")]
        paths: Vec<PathBuf>,
    },
    /// Show a data-flow or information-flow analysis
    Analyze(crate::flow::AnalyzeArgs),
    /// Say what a diagnostic means, with an example and its fix
    Explain {
        /// The code in a diagnostic's brackets; without it, all codes are listed
        code: Option<String>,
    },
    /// Print a script that completes adac's commands and options
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, for `man -l -`
    Man,
}

impl Command {
    pub fn gives_warnings(&self) -> bool {
        matches!(self, Command::Build { .. } | Command::Run { .. } | Command::Check { .. })
    }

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
    /// Take the sources from a GNAT project [default with no file: the folder's only one]
    #[arg(short = 'P', value_name = "FILE.gpr", global = true, help_heading = "Units")]
    pub project: Option<PathBuf>,
    /// Give a value to one of the project's externals
    #[arg(short = 'X', value_name = "NAME=VALUE", value_parser = external, global = true, help_heading = "Units")]
    pub external: Vec<(String, String)>,
    /// Apply the configuration pragmas in FILE to every unit
    #[arg(long, value_name = "FILE", global = true, help_heading = "Units")]
    pub pragmas: Vec<PathBuf>,
    /// The main subprogram [default: the one that no other unit depends on]
    #[arg(long, value_name = "UNIT", global = true, help_heading = "Units")]
    pub main: Option<String>,

    /// -O0, the default, builds fastest; -O2 (also -O, -O1, -O3) runs fastest. Checks stay on in both
    #[arg(short = 'O', value_name = "LEVEL", value_parser = optimization)]
    #[arg(global = true, help_heading = "Code")]
    optimization: Option<Optimization>,
    /// Leave a pass out of -O2, to see what it is worth
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = optional_pass())]
    #[arg(global = true, help_heading = "Code")]
    pub skip_pass: Vec<OptionalPass>,
    /// Check assertions and contracts where no Assertion_Policy says otherwise
    #[arg(long, global = true, help_heading = "Code")]
    pub assertions: bool,
    /// Leave out the run-time checks, as pragma Suppress (All_Checks) does
    #[arg(long, global = true, help_heading = "Code")]
    pub suppress_checks: bool,
    /// Make the program stop at its first read of an undefined value
    #[arg(long, global = true, help_heading = "Code")]
    pub check_undefined: bool,
    /// Include source lines and names for a debugger
    #[arg(short = 'g', global = true, help_heading = "Code")]
    pub debug: bool,
    /// Link with this library
    #[arg(short = 'l', value_name = "NAME", global = true, help_heading = "Code")]
    pub library: Vec<String>,
    /// Also look for libraries in DIR
    #[arg(short = 'L', value_name = "DIR", global = true, help_heading = "Code")]
    pub library_path: Vec<String>,
    /// Use N threads [default, and for 0: one for each core]
    #[arg(short = 'j', value_name = "N", global = true, help_heading = "Code")]
    pub jobs: Option<usize>,
    /// Take é in a String literal as one Character, and read and write text as UTF-8
    #[arg(long, global = true, help_heading = "Code")]
    pub wide_text: bool,
    /// Lay out data in files and streams as version N does: 2 is GNAT's way, 1 that of adac 0.1.0
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u8).range(1..=2))]
    #[arg(global = true, help_heading = "Code")]
    data_format: u8,
    /// Print an intermediate form instead of building
    #[arg(long, value_name = "FORM", global = true, help_heading = "Code")]
    pub emit: Option<Emit>,

    /// The solver for undefined variables; both give the same warnings
    #[arg(
        long,
        value_name = "NAME",
        default_value = "czech",
        global = true,
        help_heading = "Reports"
    )]
    pub uv_algorithm: UvAlgorithm,
    /// What that analysis knows about calls, components and conditions
    #[arg(
        long,
        value_name = "NAME",
        default_value = "precise",
        global = true,
        help_heading = "Reports"
    )]
    pub uv_model: UvModel,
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
    /// Report only the warnings that are not in FILE
    #[arg(long, value_name = "FILE", global = true, help_heading = "Reports")]
    pub baseline: Option<PathBuf>,
    /// Record the present warnings in FILE, for --baseline
    #[arg(long, value_name = "FILE", conflicts_with = "syntax_only")]
    #[arg(global = true, help_heading = "Reports")]
    pub write_baseline: Option<PathBuf>,
    /// How reports are written
    #[arg(long, default_value = "human", global = true, help_heading = "Reports")]
    pub format: Format,
    /// Report the time of each pass
    #[arg(long, global = true, help_heading = "Reports")]
    pub time_passes: bool,
    /// Stop after parsing the given files
    #[arg(long, global = true, help_heading = "Reports")]
    pub syntax_only: bool,
    /// Show no progress, no notes and no summary
    #[arg(short, long, global = true, help_heading = "Reports")]
    pub quiet: bool,
}

impl Options {
    pub fn optimization(&self) -> Optimization {
        self.optimization.unwrap_or(Optimization::None)
    }

    pub fn data_format(&self) -> DataFormat {
        if self.data_format == 1 { DataFormat::First } else { DataFormat::Second }
    }

    /// Takes from a project's switches those that change what the program means or how fast it runs.
    /// Its warning switches were chosen for another compiler's warnings, and are left.
    pub fn adopt(&mut self, switches: &[String]) {
        let (switches, _) = gnat::rewrite(switches.iter().map(OsString::from).collect());
        let has = |option: &str| switches.iter().any(|switch| switch == option);
        self.assertions |= has("--assertions");
        self.suppress_checks |= has("--suppress-checks");
        self.wide_text |= has("--wide-text");
        self.debug |= has("-g");
        let level = switches
            .iter()
            .rev()
            .find_map(|switch| optimization(switch.to_str()?.strip_prefix("-O")?).ok());
        self.optimization = self.optimization.or(level);
    }
}

fn optional_pass() -> impl TypedValueParser<Value = OptionalPass> {
    PossibleValuesParser::new(OptionalPass::NAMES)
        .try_map(|name| OptionalPass::named(&name).ok_or("there is no such pass"))
}

fn external(assignment: &str) -> Result<(String, String), &'static str> {
    assignment
        .split_once('=')
        .map(|(name, value)| (name.into(), value.into()))
        .ok_or("write NAME=VALUE")
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum UvAlgorithm {
    /// One pass over the graph without its back edges
    Czech,
    /// Iteration to a fixed point
    AhoUllman,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum UvModel {
    /// Follows components, calls and conditions
    Precise,
    /// The same, and also lists the reads that are not proved
    Strict,
    /// Whole variables in one subprogram, on every path
    Paper,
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
    /// For Graphviz: the graphs of `analyze`
    Dot,
}

impl Format {
    pub fn is_for_machines(self) -> bool {
        matches!(self, Format::Json | Format::Sarif)
    }
}

/// Reads the process's arguments. On bad usage, prints why and exits with status 2.
pub fn parse() -> (Command, Options) {
    let (arguments, ignored) = gnat::rewrite(std::env::args_os().collect());
    if arguments.len() <= 1 && crate::project::find_default().is_err() {
        Stream::Stderr.write(CommandLine::command().render_help().to_string().as_bytes());
        std::process::exit(BAD_USAGE.into());
    }
    let CommandLine { command, options } = CommandLine::parse_from(command_first(arguments));
    if !ignored.is_empty() && !options.quiet {
        Stream::Stderr.write(
            format!("adac: note: these switches of GNAT's are ignored: {}\n", ignored.join(" "))
                .as_bytes(),
        );
    }
    (command, options)
}

/// Puts the command first, `build` if none is named.
fn command_first(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let ours = arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len());

    let grammar = CommandLine::command();
    let is_command =
        |argument: &OsString| argument == "help" || grammar.find_subcommand(argument).is_some();
    match first_operand(&grammar, &arguments[..ours]) {
        Some(index) if is_command(&arguments[index]) => arguments[1..=index].rotate_right(1),
        None if arguments.iter().any(|argument| {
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
