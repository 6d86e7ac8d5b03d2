/** The interactive shell: running queries and directives, detecting the end of input, and line editing. */
@NullMarked
package dev.tufa.cli.shell;

import org.jspecify.annotations.NullMarked;
