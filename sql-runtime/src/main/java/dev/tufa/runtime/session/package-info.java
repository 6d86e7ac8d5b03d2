/** Connections to the backend, their pools, and the sessions through which all SQL is run. */
@NullMarked
package dev.tufa.runtime.session;

import org.jspecify.annotations.NullMarked;
