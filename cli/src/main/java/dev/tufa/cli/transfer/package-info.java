/** Moves a whole database through a file of JSON lines, by ordinary TypeQL queries on each side. */
@NullMarked
package dev.tufa.cli.transfer;

import org.jspecify.annotations.NullMarked;
