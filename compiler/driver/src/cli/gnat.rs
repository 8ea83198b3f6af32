//! The switches of gnatmake and gprbuild, which people type by habit and project files hold.

use std::ffi::OsString;

/// Switches that ask for what adac does anyway, or that only steer GNAT's own stages.
const WITHOUT_EFFECT: [&str; 22] = [
    "-gnat95",
    "-gnat05",
    "-gnat2005",
    "-gnat12",
    "-gnat2012",
    "-gnat2020",
    "-gnat2022",
    "-gnatX",
    "-gnato",
    "-gnatE",
    "-gnatf",
    "-gnatn",
    "-gnatef",
    "-fstack-check",
    "-cargs",
    "-bargs",
    "-largs",
    "-margs",
    "-gargs",
    "-f",
    "-p",
    "-s",
];

/// What becomes of one switch.
pub enum Translation {
    /// adac's options with the same meaning; none if it needs none.
    Options(Vec<String>),
    Ignored,
}

/// The meaning of a GNAT switch; None if the argument is not one.
pub fn translate(switch: &str) -> Option<Translation> {
    let options = |options: &[&str]| {
        Some(Translation::Options(options.iter().map(|&option| option.into()).collect()))
    };
    if WITHOUT_EFFECT.contains(&switch) {
        return options(&[]);
    }
    if let Some(folder) = switch.strip_prefix("-aI") {
        return options(&["-I", folder]);
    }
    if let Some(file) = switch.strip_prefix("-gnatec") {
        return options(&["--pragmas", file.trim_start_matches('=')]);
    }
    if let Some(letters) = switch.strip_prefix("-gnatw") {
        return warning_options(letters);
    }
    match switch {
        "-O" => options(&["-O2"]),
        "-j" => options(&["-j0"]),
        "-g1" | "-g2" | "-g3" | "-ggdb" => options(&["-g"]),
        "-gnatW8" => options(&["--wide-text"]),
        "-gnats" => options(&["--syntax-only"]),
        "-a" | "-k" | "-m" | "-v" | "-d" | "-x" | "-E" | "-Es" | "-eL" | "-g0" | "-static"
        | "-shared" | "-pipe" | "-I-" => Some(Translation::Ignored),
        _ => match switch.strip_prefix("-gnat") {
            // Switches of one letter may be run together, as in -gnatap.
            Some(letters) if letters.chars().all(|letter| "apofnE".contains(letter)) => {
                let known = [('a', "--assertions"), ('p', "--suppress-checks")];
                options(
                    &known
                        .iter()
                        .filter(|(letter, _)| letters.contains(*letter))
                        .map(|(_, option)| *option)
                        .collect::<Vec<_>>(),
                )
            }
            Some(_) => Some(Translation::Ignored),
            None => ["-f", "-W", "-m", "-aO", "-aL", "-vP", "--RTS="]
                .iter()
                .any(|prefix| switch.starts_with(prefix))
                .then_some(Translation::Ignored),
        },
    }
}

/// The letters after `-gnatw`. One that follows a dot or an underscore is another switch.
fn warning_options(letters: &str) -> Option<Translation> {
    let mut options = Vec::new();
    let mut letters = letters.chars();
    while let Some(letter) = letters.next() {
        match letter {
            'a' => options.push("--warn=all".into()),
            'e' => options.push("--deny-warnings".into()),
            's' => options.push("--allow=all".into()),
            '.' | '_' => drop(letters.next()),
            _ => {}
        }
    }
    Some(if options.is_empty() { Translation::Ignored } else { Translation::Options(options) })
}

/// Replaces GNAT's switches by adac's options. Gives the arguments, and the switches that were ignored.
pub fn rewrite(arguments: Vec<OsString>) -> (Vec<OsString>, Vec<String>) {
    let (mut rewritten, mut ignored) = (Vec::new(), Vec::new());
    let mut arguments = arguments.into_iter();
    while let Some(argument) = arguments.next() {
        // `-j 4` has its number apart.
        let has_number = argument == "-j"
            && arguments
                .as_slice()
                .first()
                .and_then(|next| next.to_str())
                .is_some_and(|next| next.parse::<usize>().is_ok());
        match argument.to_str().filter(|_| !has_number).and_then(translate) {
            Some(Translation::Options(options)) => {
                rewritten.extend(options.into_iter().map(OsString::from))
            }
            Some(Translation::Ignored) => ignored.push(argument.to_string_lossy().into_owned()),
            None if argument == "--" => {
                rewritten.extend([argument].into_iter().chain(&mut arguments))
            }
            None => rewritten.push(argument),
        }
    }
    (rewritten, ignored)
}
