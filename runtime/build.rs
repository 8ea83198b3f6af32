//! Compiles src/runtime.rs, and links it twice: as an executable with empty segments for a
//! program, and as one relocatable object for linking with foreign code.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=src");
    let out = PathBuf::from(variable("OUT_DIR"));
    let (object, archive) = (out.join("runtime.o"), out.join("libruntime.a"));
    let mut level = OsString::from("-Copt-level=");
    level.push(variable("OPT_LEVEL"));

    // The archive supplies what the object needs of Rust's standard library.
    run(Command::new(variable("RUSTC"))
        .args(["src/runtime.rs", "--edition=2024", "--crate-type=staticlib", "--emit=obj,link"])
        .args(["-Cpanic=abort", "-Ccodegen-units=1", "-Cdebug-assertions=off", "-Awarnings"])
        .arg("-Cforce-unwind-tables=yes")
        .arg(level)
        .arg("--target")
        .arg(variable("TARGET"))
        .arg("--out-dir")
        .arg(&out));

    let linker = env::var_os("RUSTC_LINKER").unwrap_or_else(|| "cc".into());
    run(Command::new(&linker)
        .args([&object, &archive])
        .args(["-r", "-nostdlib", "-Wl,--strip-debug", "-Tsrc/relocatable.ld", "-o"])
        .arg(out.join("relocatable.o")));

    // Exporting the object's own symbols keeps them from being collected.
    run(Command::new(&linker)
        .arg("src/segments.s")
        .args([&object, &archive])
        .args(["-no-pie", "-rdynamic", "-Wl,--exclude-libs,ALL", "-Wl,--gc-sections"])
        .arg("-Wl,--strip-debug")
        .arg("-Wl,--section-start=.ada_text=0x10000000")
        .arg("-Wl,--section-start=.ada_data=0x20000000")
        .arg("-Wl,--section-start=.ada_bss=0x40000000")
        .args(["-static-libgcc", "-lpthread", "-ldl", "-Wl,--no-as-needed", "-lm", "-o"])
        .arg(out.join("executable")));
}

fn variable(name: &str) -> OsString {
    env::var_os(name).expect("cargo sets this for build scripts")
}

fn run(command: &mut Command) {
    let status = command.status().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(status.success(), "{command:?} failed");
}
