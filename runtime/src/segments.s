# One byte in each of three sections, so that the linker makes a program header and a section
# header for each. The code generator points those at the compiled program.

        .section .ada_text, "ax", @progbits
        .globl  adac_program_text
adac_program_text:
        .byte   0

        .section .ada_data, "aw", @progbits
        .globl  adac_program
adac_program:
        .byte   0

        .section .ada_bss, "aw", @nobits
        .globl  adac_program_bss
adac_program_bss:
        .zero   1

        .section .note.GNU-stack, "", @progbits
