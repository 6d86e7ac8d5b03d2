/** The lexer: splits TypeQL text into tokens in one pass, without loading the parser. */
@NullMarked
package dev.tufa.syntax.scan;

import org.jspecify.annotations.NullMarked;
