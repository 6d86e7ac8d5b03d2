/**
 * TypeQL's regular expressions, which have the syntax and Unicode rules of Rust's. They are parsed here once, and
 * written again for each engine that has to run them. Internal.
 */
@NullMarked
package dev.tufa.value.regex;

import org.jspecify.annotations.NullMarked;
