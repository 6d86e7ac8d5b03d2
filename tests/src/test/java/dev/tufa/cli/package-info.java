/** Tests of the command line, run as a user runs it but inside the test's own JVM. */
@NullMarked
package dev.tufa.cli;

import org.jspecify.annotations.NullMarked;
