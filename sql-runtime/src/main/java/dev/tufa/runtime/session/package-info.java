/** Connections to the backend, and the one door through which SQL reaches them. */
@NullMarked
package dev.tufa.runtime.session;

import org.jspecify.annotations.NullMarked;
