//! Shell completions and the manual page, made from the definition of the command line.

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use super::CommandLine;

pub fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "adac", &mut script);
    script
}

pub fn man_page() -> Vec<u8> {
    let mut page = Vec::new();
    Man::new(CommandLine::command()).render(&mut page).expect("writing to memory succeeds");
    page
}
