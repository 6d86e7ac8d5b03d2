/** Tufa's own export format: a file of JSON lines, with a record for each fact. */
@NullMarked
package dev.tufa.transfer.records;

import org.jspecify.annotations.NullMarked;
