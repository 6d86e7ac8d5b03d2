/** Starts and stops the server. Nothing in this module is part of the promised API. */
@NullMarked
package dev.tufa.server;

import org.jspecify.annotations.NullMarked;
