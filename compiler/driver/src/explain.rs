//! `adac explain`, and the list of all diagnostic codes.

use adac_syntax::Code;

use crate::report::Stream;
use crate::session::{Failure, Outcome};

const LINE_WIDTH: usize = 80;

/// Every code, in alphabetical order.
pub fn codes() -> Vec<&'static Code> {
    let mut codes = [adac_syntax::codes(), adac_sema::codes(), adac_flow::codes()].concat();
    codes.extend([crate::project::CODES, crate::units::CODES, crate::pipeline::CODES].concat());
    codes.extend(crate::pipeline::skipped::CODES);
    codes.sort_by_key(|code| code.name);
    codes
}

/// The code with this name, or a usage error that suggests the nearest.
pub fn find(name: &str) -> Outcome<&'static Code> {
    let codes = codes();
    codes.iter().copied().find(|code| code.name == name).ok_or_else(|| {
        let nearest = codes.iter().min_by_key(|code| strsim::damerau_levenshtein(code.name, name));
        let nearest =
            nearest.filter(|code| strsim::damerau_levenshtein(code.name, name) <= name.len() / 3);
        let advice = nearest.map_or("`adac explain` lists them".into(), |code| {
            format!("did you mean `{}`?", code.name)
        });
        Failure::Usage(format!("no diagnostic has the code `{name}`; {advice}"))
    })
}

pub fn explain(name: Option<&str>) -> Outcome {
    let text = match name {
        Some(name) => page(find(name)?),
        None => {
            let codes = codes();
            let width = codes.iter().map(|code| code.name.len()).max().unwrap_or(0);
            codes.iter().map(|code| format!("{:width$}  {}\n", code.name, code.summary)).collect()
        }
    };
    Stream::Stdout.write(text.as_bytes());
    Ok(())
}

pub fn page(code: &Code) -> String {
    let mut page = wrapped(&format!("{}: {}\n\n{}", code.name, code.summary, code.explanation));
    for (heading, example) in examples(code) {
        page += &format!("\n{heading}:\n\n");
        page.extend(example.lines().map(|line| format!("    {line}\n")));
    }
    page
}

/// The same page, for a browser.
pub fn markdown(code: &Code) -> String {
    let examples =
        examples(code).map(|(heading, text)| format!("\n{heading}:\n\n```ada\n{text}\n```\n"));
    format!("{}\n\n{}\n", code.summary, code.explanation) + &examples.collect::<String>()
}

fn examples(code: &Code) -> impl Iterator<Item = (&str, &str)> {
    let both = [("Example", code.wrong), ("Fixed", code.fixed)].into_iter();
    both.map(|(heading, text)| (heading, text.trim_matches('\n'))).filter(|it| !it.1.is_empty())
}

/// Breaks each line that is too long at its spaces.
fn wrapped(text: &str) -> String {
    let mut wrapped = String::new();
    for line in text.lines() {
        let mut column = 0;
        for word in line.split_inclusive(' ') {
            if column > 0 && column + word.trim_end().len() > LINE_WIDTH {
                wrapped.pop();
                wrapped.push('\n');
                column = 0;
            }
            wrapped += word;
            column += word.len();
        }
        wrapped.push('\n');
    }
    wrapped
}
