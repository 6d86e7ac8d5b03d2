package dev.tufa.cli;

import dev.tufa.cli.output.Format;

/** A subcommand of {@code tufa}. Picocli sets its option fields before {@link #run} is called. */
interface Subcommand {
    /** Does the work. False means that something failed and has been reported. */
    boolean run(TufaCommand tufa);

    /** The form of its output, which also decides whether a failure has a line there. */
    default Format format() {
        return Format.TABLE;
    }
}
