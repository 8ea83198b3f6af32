//! The `adac` command: it finds units, runs the stages in order, and reports.
//!
//! The command line is the interface. The Rust crates are internal and may change in any release.

mod address_space;
mod baseline;
mod cli;
mod crash;
mod explain;
mod fingerprint;
mod flow;
mod output;
mod pipeline;
mod progress;
mod project;
mod report;
mod session;
mod summary;
mod units;

use std::process::ExitCode;

use cli::Command;
use session::{Failure, Outcome, Session};

/// A short build otherwise spends a third of its time in `malloc` and in page faults.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    crash::install_hook();
    address_space::restrain_allocators();
    let compiler =
        std::thread::Builder::new().stack_size(address_space::main_stack()).spawn(|| {
            let (command, options) = cli::parse();
            if options.quiet {
                progress::end();
            }
            let mut session = Session::new(options, &command);
            let outcome = crash::guard(&mut session, |session| execute(session, &command));
            // Exiting from here saves freeing the trees.
            std::process::exit(session.finish(outcome).into())
        });
    if compiler.is_ok() {
        progress::show();
    }
    match compiler {
        Ok(compiler) => drop(compiler.join()),
        Err(error) => eprintln!("adac: cannot start the compiler's thread: {error}"),
    }
    ExitCode::from(session::INTERNAL_ERROR)
}

fn execute(session: &mut Session, command: &Command) -> Outcome {
    for code in
        session.options.warn.iter().chain(&session.options.allow).filter(|code| *code != "all")
    {
        explain::find(code)?;
    }
    session.open_baselines(command)?;
    // Each further thread costs a short build the clearing of its first memory.
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(address_space::threads(session.options.jobs))
        .use_current_thread()
        .stack_size(address_space::WORKER_STACK);
    pool.build_global()
        .map_err(|error| Failure::Usage(format!("cannot start threads: {error}")))?;
    match command {
        Command::Analyze(arguments) => pipeline::analyze(session, arguments),
        Command::Compare { paths } => pipeline::compare(session, paths),
        Command::Build { files, output } => pipeline::build(session, files, output.as_deref()),
        Command::Run { files, arguments } => pipeline::run(session, files, arguments),
        Command::Check { paths } => pipeline::check(session, paths),
        Command::Completions { shell } => print(&cli::manual::completions(*shell)),
        Command::Man => print(&cli::manual::man_page()),
        Command::Explain { code } => explain::explain(code.as_deref()),
    }
}

fn print(text: &[u8]) -> Outcome {
    report::Stream::Stdout.write(text);
    Ok(())
}
