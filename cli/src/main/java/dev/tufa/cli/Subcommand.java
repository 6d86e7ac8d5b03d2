package dev.tufa.cli;

/** A subcommand whose options have been filled in. */
interface Subcommand {
    /** Does the work. False means that something failed and has been reported. */
    boolean run(TufaCommand tufa);
}
