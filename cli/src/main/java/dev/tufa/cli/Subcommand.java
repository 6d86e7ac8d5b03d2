package dev.tufa.cli;

/** A subcommand of {@code tufa}. Picocli sets its option fields before {@link #run} is called. */
interface Subcommand {
    /** Does the work. False means that something failed and has been reported. */
    boolean run(TufaCommand tufa);
}
