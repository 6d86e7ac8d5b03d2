/** The interactive shell: what an entry means, when it is complete, and editing it on a terminal. */
@NullMarked
package dev.tufa.cli.shell;

import org.jspecify.annotations.NullMarked;
