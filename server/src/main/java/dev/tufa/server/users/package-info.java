/** Who may sign in, and with what. */
@NullMarked
package dev.tufa.server.users;

import org.jspecify.annotations.NullMarked;
