/** What differs between H2 and PostgreSQL outside SQL text: addresses, set-up, isolation and errors. */
@NullMarked
package dev.tufa.runtime.backend;

import org.jspecify.annotations.NullMarked;
