package dev.tufa.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code tufa completion}: prints a completion script for bash and zsh. */
@Command(description = "Print a completion script for bash and zsh.", footer = "  source <(tufa completion)")
final class CompletionCommand implements Subcommand {
    @Override
    public boolean run(TufaCommand tufa) {
        tufa.console().print(AutoComplete.bash("tufa", tufa.fullCommandLine()));
        return true;
    }
}
