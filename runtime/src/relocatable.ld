/* Leaves out the LLVM bitcode that comes with Rust's standard library. */
SECTIONS { /DISCARD/ : { *(.llvmbc) *(.llvmcmd) } }
